package dev.ductus.document.format;

import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.Region;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;

/** Writes a document's tables as CSV, with an empty line between two tables. A row begins with its source and page. */
final class CsvWriter {

    private CsvWriter() {}

    static void write(Document document, Writer out) throws IOException {
        String before = Spreadsheets.BYTE_ORDER_MARK;
        for (Page page : document.pages()) {
            for (Region table : page.regions().stream().filter(Region::isTable).toList()) {
                out.write(before);
                for (List<String> row : table.rows()) {
                    out.write(Spreadsheets.row(
                            Stream.concat(Stream.of(document.name(), Integer.toString(page.number())), row.stream())));
                }
                before = "\r\n";
            }
        }
    }
}
