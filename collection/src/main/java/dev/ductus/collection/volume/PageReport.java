package dev.ductus.collection.volume;

import dev.ductus.collection.intake.Selection;
import dev.ductus.collection.store.PageSummary;
import dev.ductus.document.format.Spreadsheets;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A page in the list of those that most need checking. */
public record PageReport(Selection.Chosen result, PageSummary page) {

    private static final List<String> HEADINGS =
            List.of("file", "page", "estimated_right", "words", "checked", "problems");

    /** All pages, the least reliable first and blank ones last. {@code problems} hears of a result that cannot be loaded. */
    public static List<PageReport> of(List<Selection.Chosen> results, Consumer<String> problems) {
        List<PageReport> pages = new ArrayList<>();
        for (Selection.Chosen chosen : results) {
            try {
                chosen.result()
                        .summaries(chosen.corrections())
                        .forEach(page -> pages.add(new PageReport(chosen, page)));
            } catch (IOException e) {
                problems.accept(String.valueOf(e.getMessage()));
            }
        }
        pages.sort(Comparator.comparing((PageReport one) -> one.page.isBlank())
                .thenComparing(one -> one.page.problems().isEmpty())
                .thenComparingDouble(one -> one.page.confidence()));
        return pages;
    }

    public static void writeCsv(List<PageReport> pages, Writer out) throws IOException {
        out.write(String.join(",", HEADINGS) + "\r\n");
        for (PageReport one : pages) {
            PageSummary page = one.page;
            out.write(Spreadsheets.row(Stream.of(
                    one.result.source(),
                    Integer.toString(page.number()),
                    page.isBlank() ? "" : share(page.confidence()),
                    Integer.toString(page.words()),
                    share((double) page.checkedWords() / Math.max(1, page.words())),
                    String.join("; ", page.problems()))));
        }
        out.flush();
    }

    private static String share(double value) {
        return String.format(Locale.ROOT, "%.3f", value);
    }
}
