package dev.ductus.cli;

import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.batch.ResultNames;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.Pages;
import dev.ductus.document.truth.TruthFile;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.document.truth.TruthResult;
import dev.ductus.engine.Ductus;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The stored files of one document: JSON, ALTO or PAGE XML, whole or a page each.
 *
 * @param name their path below the folder that they were found in, without page numbers and endings
 */
record StoredResult(String name, List<Path> files) {
    /** The size that a page gets if its file states none: A4 at 300 dpi. */
    private static final Box UNKNOWN_SIZE = new Box(0, 0, 2480, 3508);

    /** A page as one of the files has it. */
    private record Version(Path file, String scanName, Page page) {}

    static List<StoredResult> group(List<Input> inputs) {
        Map<Path, StoredResult> groups = new LinkedHashMap<>();
        for (Input input : inputs) {
            String name = asXml(input.file()).documentName();
            groups.computeIfAbsent(
                            input.absolute().resolveSibling(name + ".xml"),
                            unseen -> new StoredResult(
                                    ResultNames.stem(input.relative()
                                            .resolveSibling(name + ".xml")
                                            .toString()),
                                    new ArrayList<>()))
                    .files
                    .add(input.file());
        }
        return List.copyOf(groups.values());
    }

    /**
     * Loads the document. Where several files have a page, a corrected one comes before the JSON.
     *
     * @param unread hears of a file that cannot be read, if others can
     */
    Document load(
            Charset encoding,
            Predicate<Path> isUncorrected,
            Consumer<UnreadableException> unread,
            Consumer<String> notes)
            throws UnreadableException {
        Map<Integer, List<Version>> pages = new TreeMap<>();
        List<UnreadableException> failures = new ArrayList<>();
        for (Path file : files) {
            try {
                versions(file, encoding)
                        .forEach(version -> pages.computeIfAbsent(version.page.number(), unseen -> new ArrayList<>())
                                .add(version));
            } catch (UnreadableException e) {
                failures.add(e);
            }
        }
        failures.stream().skip(pages.isEmpty() ? 1 : 0).forEach(unread);
        if (pages.isEmpty()) {
            throw failures.isEmpty() ? new UnreadableException(files.get(0), "it holds no page") : failures.get(0);
        }
        List<Version> chosen = pages.values().stream()
                .map(versions -> choose(versions, isUncorrected, notes))
                .toList();
        return new Document(
                beside(chosen.get(0).scanName),
                chosen.stream().map(Version::page).toList());
    }

    private Path beside(String scanName) {
        try {
            return files.get(0)
                    .resolveSibling(scanName.isBlank() ? asXml(files.get(0)).documentName() : scanName);
        } catch (InvalidPathException e) {
            return files.get(0).resolveSibling(asXml(files.get(0)).documentName());
        }
    }

    private static Version choose(List<Version> versions, Predicate<Path> isUncorrected, Consumer<String> notes) {
        if (versions.size() == 1) {
            return versions.get(0);
        }
        Comparator<Version> byAge =
                Comparator.comparingLong(version -> version.file.toFile().lastModified());
        Version base = Collections.min(
                versions,
                Comparator.<Version, Boolean>comparing(version -> !isJson(version.file))
                        .thenComparing(version -> !isUncorrected.test(version.file))
                        .thenComparing(byAge));
        Optional<Version> corrected = versions.stream()
                .filter(version ->
                        !lineTexts(version.page).equals(lineTexts(base.page)) && !isUncorrected.test(version.file))
                .max(byAge);
        if (corrected.isEmpty()) {
            return base;
        }
        Page page = corrected.get().page;
        notes.accept(corrected.get().file + ", page " + page.number() + ": its text is taken in place of that in "
                + base.file.getFileName());
        return base.page.origin() == Page.Origin.FAILED
                ? corrected.get()
                : new Version(
                        base.file,
                        base.scanName,
                        Pages.withRegions(
                                base.page,
                                Pages.regionsOn(page, new Box(0, 0, base.page.width(), base.page.height()))));
    }

    private static List<Version> versions(Path file, Charset encoding) throws UnreadableException {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".xml")) {
            Document document = Ductus.load(file);
            return document.pages().stream()
                    .map(page -> new Version(file, document.name(), page))
                    .toList();
        }
        List<TruthPage> pages = TruthPage.readAll(file, encoding);
        // Other programs number a lone page by its place in a volume, which is not its place in its image file.
        boolean numbered = pages.size() > 1
                && pages.stream()
                                .mapToInt(TruthPage::number)
                                .filter(number -> number > 0)
                                .distinct()
                                .count()
                        == pages.size();
        List<Version> versions = new ArrayList<>();
        for (TruthPage page : pages) {
            boolean ofPdf = pages.size() == 1
                    && page.number() > 0
                    && page.imageName().toLowerCase(Locale.ROOT).endsWith(".pdf");
            int number =
                    numbered || ofPdf ? page.number() : asXml(file).pageNumber().orElse(1) + versions.size();
            versions.add(new Version(
                    file,
                    page.imageName().replaceFirst(".*[/\\\\]", ""),
                    TruthResult.of(page, number, UNKNOWN_SIZE.width(), UNKNOWN_SIZE.height())));
        }
        return versions;
    }

    private static List<String> lineTexts(Page page) {
        return page.lines().stream().map(Line::text).toList();
    }

    private static boolean isJson(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(Format.JSON.ending());
    }

    /** JSON results are named as the XML ones are. */
    private static TruthFile asXml(Path file) {
        return new TruthFile(isJson(file) ? Path.of(ResultNames.stem(file.toString()) + ".xml") : file);
    }
}
