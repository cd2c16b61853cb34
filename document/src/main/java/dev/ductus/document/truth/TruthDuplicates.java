package dev.ductus.document.truth;

import dev.ductus.document.UnreadableException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses one file of ground truth for each page, where an export has it in several formats or an OCR-D workspace in several stages. */
final class TruthDuplicates {
    private static final Pattern FORMAT_FOLDER = Pattern.compile("(?i)page|alto|txt|text|page-?xml");
    private static final Pattern GROUND_TRUTH_GROUP = Pattern.compile("(?i)(.*[-_])?GT([-_].*)?");
    private static final Pattern MADE_BY_DUCTUS = Pattern.compile("<(Creator|softwareName)>Ductus\\b");
    private static final int HEAD_BYTES = 2048;

    private TruthDuplicates() {}

    /** A file with what decides among the files of one page; its page is null if it cannot be read. */
    private record Candidate(TruthFile file, @Nullable TruthPage page) {
        /** Higher is better. A file that cannot be read comes first, so that its fault is reported. */
        int rank() {
            if (page == null) {
                return Integer.MAX_VALUE;
            }
            String name = String.valueOf(file.path().getFileName()).toLowerCase(Locale.ROOT);
            return Stream.of(
                            !page.text().isBlank(),
                            GROUND_TRUTH_GROUP.matcher(file.group()).matches(),
                            !isResultOfDuctus(file.path()),
                            page.hasGeometry(),
                            name.endsWith(".xml"),
                            !name.endsWith(".alto.xml") && !file.group().equalsIgnoreCase("alto"))
                    .mapToInt(holds -> holds ? 1 : 0)
                    .reduce(0, (rank, bit) -> 2 * rank + bit);
        }
    }

    /** The chosen files, in order of their paths without endings. */
    static List<TruthFile> onePerPage(List<TruthFile> files) {
        Map<Path, List<TruthFile>> byPage = new LinkedHashMap<>();
        files.forEach(file ->
                byPage.computeIfAbsent(pageOf(file), page -> new ArrayList<>()).add(file));
        return byPage.values().stream()
                .map(TruthDuplicates::best)
                .sorted(Comparator.comparing(file -> file.path().resolveSibling(file.name())))
                .toList();
    }

    private static TruthFile best(List<TruthFile> files) {
        return files.size() == 1
                ? files.get(0)
                : files.stream()
                        .map(file -> new Candidate(file, read(file)))
                        .max(Comparator.comparingInt(Candidate::rank))
                        .orElseThrow()
                        .file();
    }

    /** What identifies a page: its image, or failing that its name without the folder of its format. */
    private static Path pageOf(TruthFile file) {
        TruthPage page = read(file);
        try {
            return file.image(page == null ? new TruthPage("", 0, 0, List.of()) : page)
                    .toAbsolutePath()
                    .normalize();
        } catch (UnreadableException noImage) {
            String folder = FORMAT_FOLDER.matcher(file.group()).matches() ? "../" : "";
            return file.path()
                    .toAbsolutePath()
                    .resolveSibling(folder + file.name())
                    .normalize();
        }
    }

    /** Any code page will do here, since only the file's structure counts. */
    private static @Nullable TruthPage read(TruthFile file) {
        try {
            return TruthPage.read(file.path(), StandardCharsets.ISO_8859_1);
        } catch (UnreadableException e) {
            return null;
        }
    }

    private static boolean isResultOfDuctus(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return MADE_BY_DUCTUS
                    .matcher(new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1))
                    .find();
        } catch (IOException e) {
            return false;
        }
    }
}
