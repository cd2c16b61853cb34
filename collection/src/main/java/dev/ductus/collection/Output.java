package dev.ductus.collection;

import dev.ductus.collection.store.Content;
import dev.ductus.document.Document;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.Formats;
import dev.ductus.document.format.OutputOptions;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A format in which results are written, as one file or as a file for each page. */
public record Output(Format format, boolean split) implements Serializable {

    private static final Pattern PAGE_SUFFIX = Pattern.compile("^\\.p[0-9]{4,}");

    public static Set<Output> of(Set<Format> formats, boolean split) {
        return formats.stream()
                .sorted()
                .map(format -> new Output(format, split && format != Format.PDF))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The output that a file of a result belongs to; empty if its name is not of the usual form. */
    static Optional<Output> ofFile(String resultName, String file) {
        Matcher suffix = PAGE_SUFFIX.matcher(file.startsWith(resultName) ? file.substring(resultName.length()) : "");
        String ending = suffix.replaceFirst("");
        return Stream.of(Format.values())
                .filter(format -> format.ending().equals(ending))
                .map(format -> new Output(format, suffix.find(0)))
                .findFirst();
    }

    public boolean showsScan() {
        return format == Format.PDF || format == Format.HTML;
    }

    /** A document's files, by their names. PAGE XML holds one page, so it is split where there are several. */
    public Map<String, Content> files(String name, Document document, List<Integer> numbers, OutputOptions options) {
        Map<String, Content> files = new LinkedHashMap<>();
        if (split || (format == Format.PAGE && numbers.size() > 1)) {
            for (int i = 0; i < numbers.size(); i++) {
                Document page = new Document(document.source(), document.pages().subList(i, i + 1));
                files.put(
                        name + String.format(Locale.ROOT, ".p%04d", numbers.get(i)) + format.ending(),
                        out -> Formats.write(page, format, options, out));
            }
        } else {
            files.put(name + format.ending(), out -> Formats.write(document, format, options, out));
        }
        return files;
    }
}
