package dev.ductus.learning.adaptation;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.JsonResults;
import dev.ductus.document.truth.TruthLine;
import dev.ductus.document.truth.TruthPage;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the user's transcripts beside a scan: ground truth, or results that have been corrected.
 *
 * @param results what is known of the results of these scans
 */
record Transcripts(Charset encoding, KnownResults results) {
    private static final List<String> ENDINGS = List.of(".gt.txt", ".xml", ".page.xml", ".alto.xml", ".txt", ".json");

    /** Whether a scan may have a transcript, as far as that can be told without opening it. */
    boolean mayExist(Path scan) {
        return files(scan).findAny().isPresent() || !results.checkedText(scan).isEmpty();
    }

    /** The files that can be taken for a scan's transcripts without opening it. */
    Stream<Path> files(Path scan) {
        return Stream.of("", ".p0001").flatMap(suffix -> find(scan, suffix).stream());
    }

    /** The text of each page that has one, by its number from 1. A file that cannot be read is reported. */
    Map<Integer, String> of(Path scan, int pageCount, Consumer<String> problems) {
        Map<Integer, String> texts = new HashMap<>();
        find(scan, "").ifPresent(file -> texts.putAll(read(file, problems)));
        for (int number = 1; number <= pageCount; number++) {
            int page = number;
            find(scan, String.format(Locale.ROOT, ".p%04d", number))
                    .ifPresent(file -> texts.put(
                            page, String.join("\n", read(file, problems).values())));
        }
        // The aligner looks for each line anywhere, so a text with no page breaks serves for all pages.
        if (pageCount > 1
                && texts.keySet().equals(Set.of(1))
                && find(scan, ".p0001").isEmpty()) {
            IntStream.rangeClosed(2, pageCount).forEach(number -> texts.put(number, texts.get(1)));
        }
        texts.putAll(results.checkedText(scan));
        return texts;
    }

    private Optional<Path> find(Path scan, String pageSuffix) {
        String name = String.valueOf(scan.getFileName());
        return Stream.of(name.replaceFirst("(?<=.)\\.[^.]*$", ""), name)
                .flatMap(stem -> ENDINGS.stream().map(ending -> scan.resolveSibling(stem + pageSuffix + ending)))
                .filter(file -> Files.isRegularFile(file) && !results.isUncorrected(file))
                .findFirst();
    }

    private Map<Integer, String> read(Path file, Consumer<String> problems) {
        Map<Integer, String> texts = new TreeMap<>();
        try {
            if (file.toString().endsWith(".json")) {
                JsonResults.read(file).pages().forEach(page -> texts.put(page.number(), page.text()));
            } else {
                TruthPage.readAll(file, encoding)
                        .forEach(page -> texts.put(
                                texts.size() + 1,
                                page.lines().stream()
                                        .filter(TruthLine::certain)
                                        .map(TruthLine::text)
                                        .collect(Collectors.joining("\n"))));
            }
        } catch (UnreadableException e) {
            problems.accept(e.getMessage() + ", so it is not used as a transcript");
        }
        return texts;
    }
}
