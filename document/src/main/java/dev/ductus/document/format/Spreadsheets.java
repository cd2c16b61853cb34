package dev.ductus.document.format;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes text so that a spreadsheet shows it, and computes nothing. Not public API. */
public final class Spreadsheets {

    /** Without this mark, Excel reads a file in the system's code page. */
    public static final String BYTE_ORDER_MARK = "\uFEFF";

    private static final Pattern FORMULA = Pattern.compile("[\\s\\p{Z}\"]*[=+\\-@\uFF1D\uFF0B\uFF0D\uFF20]");

    private Spreadsheets() {}

    /** A row of CSV by RFC 4180, with its line end. */
    public static String row(Stream<String> cells) {
        return cells.map(cell -> "\"" + guarded(cell).replace("\"", "\"\"") + "\"")
                .collect(Collectors.joining(",", "", "\r\n"));
    }

    /** The text, with an apostrophe in front if it begins as a formula does. */
    static String guarded(String text) {
        return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    }
}
