package dev.ductus.collection.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.collection.correction.EditedPage;
import dev.ductus.collection.store.Storage;
import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.JsonResults;
import dev.ductus.document.geometry.WordPlacer;
import dev.ductus.document.input.TextFiles;
import dev.ductus.document.truth.TruthFile;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.document.truth.TruthResult;
import dev.ductus.document.truth.TruthXml;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A file of JSON, ALTO or PAGE XML, as it may come back from an editor.
 *
 * @param name its path below its folder
 * @param scanName the file name of the scan that it names; may be empty
 * @param scanDigest empty if it states none
 * @param numbered whether it says which pages of the scan it holds
 * @param asWritten for each page, the digests of its lines before any edit, where the file has them
 */
record ResultFile(
        String name,
        String scanName,
        String scanDigest,
        Source source,
        boolean numbered,
        List<EditedPage> pages,
        Map<Integer, Set<String>> asWritten) {

    /** The size that a page gets if its file states none: A4 at 300 dpi. */
    static final Box UNKNOWN_SIZE = new Box(0, 0, 2480, 3508);

    /** The ending, a page's number, and what a browser adds to the name of a second download. */
    private static final Pattern NAME = Pattern.compile(
            "(?is)(.*?)(?:\\.p([0-9]{4,6}))?(?: ?\\([0-9]+\\))?(?:\\.alto|\\.page)?(?: ?\\([0-9]+\\))?\\.(?:xml|json)");

    private static final Pattern WRITTEN_BY_DUCTUS = Pattern.compile("<(Creator|softwareName)>Ductus");

    /** What wrote a file. */
    enum Source {
        /** JSON that shows which of its lines were edited. */
        JSON,
        /** JSON of a release before 0.3, which does not. */
        EARLIER_JSON,
        /** XML that Ductus wrote, and that may have been edited since. */
        OWN_XML,
        /** XML from the editor of the HTML view before 0.3, or from another program. */
        OTHER_XML
    }

    static boolean isNameOfOne(String name) {
        return isJson(name) || TruthFile.isNameOfXml(Path.of(name));
    }

    static boolean isJson(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(".json");
    }

    /** A file's path without its ending and its page's number. */
    static String documentName(String name) {
        Matcher parts = NAME.matcher(name);
        // The scan "a (1).jpg" has the result "a (1).json", which is no second download.
        return parts.matches() && parts.group(2) != null
                ? parts.group(1)
                : name.replaceFirst("(?i)((\\.alto|\\.page)?\\.xml|\\.json)$", "");
    }

    static ResultFile read(Storage storage, String name, Charset legacy) throws IOException {
        return storage.withLocalFile(
                name,
                file -> isJson(name)
                        ? ofJson(name, JsonResults.parse(file, TextFiles.read(file, UTF_8)))
                        : ofXml(name, file, legacy));
    }

    static ResultFile ofJson(String name, JsonResults.Stored stored) {
        boolean marked = !stored.asWritten().isEmpty();
        List<EditedPage> pages = stored.document().pages().stream()
                .map(page -> new EditedPage(
                        page,
                        name,
                        texts(page, Line::checked),
                        marked ? texts(page, line -> !line.checked()) : Set.of(),
                        false))
                .toList();
        return new ResultFile(
                name,
                stored.document().name(),
                stored.scanDigest().matches("[0-9a-f]{64}") ? stored.scanDigest() : "",
                marked ? Source.JSON : Source.EARLIER_JSON,
                true,
                pages,
                stored.asWritten());
    }

    private static ResultFile ofXml(String name, Path file, Charset legacy) throws UnreadableException {
        List<TruthPage> truths = TruthPage.readAll(file, legacy);
        if (truths.isEmpty()) {
            throw new UnreadableException(file, "it holds no page");
        }
        String text = TruthXml.text(file, TextFiles.bytes(file), legacy);
        boolean ofView = text.contains(">Ductus page view<");
        boolean own = !ofView && WRITTEN_BY_DUCTUS.matcher(text).find();
        Matcher parts = NAME.matcher(name);
        int suffix = parts.matches() && parts.group(2) != null ? Integer.parseInt(parts.group(2)) : 0;
        // Other programs number a lone page by its place in a volume, which is not its place in its image file.
        boolean stated = truths.stream()
                                .mapToInt(TruthPage::number)
                                .filter(number -> number > 0)
                                .distinct()
                                .count()
                        == truths.size()
                && (truths.size() > 1
                        || truths.get(0).imageName().toLowerCase(Locale.ROOT).endsWith(".pdf"));

        List<EditedPage> pages = new ArrayList<>();
        for (TruthPage truth : truths) {
            int number = stated ? truth.number() : Math.max(1, suffix) + pages.size();
            Page page = TruthResult.of(truth, number, UNKNOWN_SIZE.width(), UNKNOWN_SIZE.height());
            // The view marked every line that nobody had checked as uncertain.
            pages.add(
                    ofView
                            ? new EditedPage(page, name, texts(truth, true), texts(truth, false), false)
                            : new EditedPage(page, name, Set.of(), Set.of(), false));
        }
        return new ResultFile(
                name,
                truths.get(0).imageName().replaceFirst(".*[/\\\\]", ""),
                "",
                own ? Source.OWN_XML : Source.OTHER_XML,
                stated || suffix > 0,
                pages,
                Map.of());
    }

    private static Set<String> texts(Page page, Predicate<Line> picked) {
        return page.lines().stream().filter(picked).map(Line::text).collect(Collectors.toSet());
    }

    private static Set<String> texts(TruthPage truth, boolean certain) {
        return truth.lines().stream()
                .filter(line -> line.certain() == certain)
                .map(line -> String.join(" ", WordPlacer.tokens(line.text())))
                .collect(Collectors.toSet());
    }
}
