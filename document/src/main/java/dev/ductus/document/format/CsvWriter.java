package dev.ductus.document.format;

import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.Region;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a document's tables as CSV by RFC 4180, with an empty line between two tables. */
final class CsvWriter {
    /** Without this mark, Excel reads the file in the system's code page. */
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    /** A spreadsheet would compute a cell that begins like this. */
    private static final Pattern FORMULA = Pattern.compile("[\\s\\p{Z}]*[=+\\-@\uFF1D\uFF0B\uFF0D\uFF20]");

    private CsvWriter() {}

    static void write(Document document, Writer out) throws IOException {
        String before = BYTE_ORDER_MARK;
        for (Page page : document.pages()) {
            for (Region table : page.regions().stream().filter(Region::isTable).toList()) {
                out.write(before);
                for (List<String> row : table.rows()) {
                    out.write(row.stream().map(CsvWriter::field).collect(Collectors.joining(",", "", "\r\n")));
                }
                before = "\r\n";
            }
        }
    }

    private static String field(String text) {
        return "\"" + (FORMULA.matcher(text).lookingAt() ? "'" : "") + text.replace("\"", "\"\"") + "\"";
    }
}
