package dev.ductus.benchmark;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints Markdown, a row as soon as it is measured. */
final class Table {
    Table(String... headings) {
        System.out.println();
        row((Object[]) headings);
        System.out.println("|" + "---|".repeat(headings.length));
    }

    void row(Object... cells) {
        System.out.println(Stream.of(cells)
                .map(cell ->
                        cell instanceof Double number ? String.format(Locale.ROOT, "%.2f", number) : cell.toString())
                .collect(Collectors.joining(" | ", "| ", " |")));
    }
}
