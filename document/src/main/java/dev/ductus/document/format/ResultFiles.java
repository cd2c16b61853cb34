package dev.ductus.document.format;

import dev.ductus.document.Document;
import dev.ductus.document.Page;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the files of a batch's results are called, wherever the batch runs. Internal to Ductus. */
public final class ResultFiles {
    private static final Pattern PAGE_SUFFIX = Pattern.compile("\\.p\\d{4,}$");

    private ResultFiles() {}

    /** What one file holds. */
    public record Part(Document document, Format format) {}

    /** A document's files, by their names. */
    public static Map<String, Part> of(String name, Document document, Set<Format> formats, boolean splitPages) {
        Map<String, Part> files = new LinkedHashMap<>();
        for (Format format : formats) {
            boolean split = format == Format.PAGE
                    ? splitPages || document.pages().size() > 1
                    : splitPages && format != Format.PDF;
            if (split) {
                for (int i = 0; i < document.pages().size(); i++) {
                    List<Page> page = document.pages().subList(i, i + 1);
                    files.put(
                            name
                                    + String.format(
                                            Locale.ROOT, ".p%04d", page.get(0).number())
                                    + format.ending(),
                            new Part(new Document(document.source(), page), format));
                }
            } else {
                files.put(name + format.ending(), new Part(document, format));
            }
        }
        return files;
    }

    /** Names for an input's results, the best first: without end, and none that looks like a page of another input. */
    public static Stream<String> possibleNames(String input) {
        Stream<String> numbered = Stream.iterate(2, n -> n + 1).map(n -> stem(input) + "-" + n);
        return Stream.concat(Stream.of(stem(input), input), numbered)
                .filter(name -> !PAGE_SUFFIX.matcher(name).find());
    }

    /** A path without its ending. */
    public static String stem(String input) {
        return input.replaceFirst("(?<=[^/\\\\])\\.[^./\\\\]*$", "");
    }

    /** Names that some file systems take for one, by case or by how accents are composed, count as one everywhere. */
    public static String key(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }
}
