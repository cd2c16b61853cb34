package dev.ductus.document.batch;

import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.format.Format;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Says which files a document's results are written to, and what each file holds. */
public final class ResultFiles {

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
}
