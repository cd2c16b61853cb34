package dev.ductus.cli.measuring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.Box;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.format.XmlWriter;
import dev.ductus.learning.evaluation.LayoutComparison;
import dev.ductus.learning.evaluation.Score;
import dev.ductus.learning.evaluation.Score.Figure;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The comparison of line finders on some pages, as HTML and as a table of text. */
final class LayoutReport {
    private static final List<Figure> FIGURES =
            List.of(Figure.LINE_PRECISION, Figure.LINE_RECALL, Figure.LINE_F, Figure.CER);
    private static final List<String> HEADINGS = List.of("lines", "precision", "recall", "F", "CER");
    private static final String STYLE = "body{font:15px sans-serif;margin:1.5em} h2{font-size:1.1em;margin-top:2.5em} "
            + "table{border-collapse:collapse;margin-bottom:1em} td,th{padding:.2em .8em;text-align:right;"
            + "border-bottom:1px solid #ccc} th:first-child{text-align:left} "
            + "div{display:grid;gap:.6em;grid-template-columns:repeat(auto-fit,minmax(280px,1fr))} figure{margin:0} "
            + "polyline{fill:none;stroke:#d55e00;stroke-width:2px;vector-effect:non-scaling-stroke} "
            + "polyline.truth{stroke:#0072b2;stroke-width:7px;opacity:.3}";

    private final List<String> finders;
    private final List<Entry> entries = new ArrayList<>();

    /** One finder's part of an entry. */
    record Column(List<List<Point>> baselines, Score score, List<Score> agreements) {}

    /**
     * One page of the report. It keeps baselines and scores but no words, which would fill the memory in a long report.
     */
    record Entry(String name, String picture, Box page, List<List<Point>> truth, List<Column> columns) {
        static Entry of(String name, String picture, LayoutComparison.PageComparison compared) {
            Page page = compared.results().get(0).page();
            List<Column> columns = compared.results().stream()
                    .map(found ->
                            new Column(LayoutComparison.baselines(found.page()), found.score(), found.agreements()))
                    .toList();
            return new Entry(name, picture, new Box(0, 0, page.width(), page.height()), compared.truth(), columns);
        }
    }

    LayoutReport(List<String> finders) {
        this.finders = finders;
    }

    void add(Entry entry) {
        entries.add(entry);
    }

    void print(PrintWriter out) {
        for (List<String> row : table(entries)) {
            out.println(String.format(Locale.ROOT, "%-11s", row.get(0))
                    + row.stream()
                            .skip(1)
                            .map(cell -> String.format(Locale.ROOT, "%11s", cell))
                            .collect(Collectors.joining()));
        }
    }

    void write(OutputStream stream) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
        XmlWriter html = new XmlWriter(out);
        html.doctype("html");
        html.start("html", "xmlns", "http://www.w3.org/1999/xhtml", "lang", "en");
        html.start("head");
        html.empty("meta", "charset", "utf-8");
        html.leaf("title", "Line finders compared");
        html.leaf("style", STYLE);
        html.end();
        html.start("body");
        html.leaf("h1", "Line finders compared");
        html.leaf(
                "p",
                "Pages: " + entries.size() + ". Precision, recall and F are of lines, and CER is of the text that they "
                        + "lead to; all are percentages against the ground truth. The columns named after finders give "
                        + "their agreement, as F. Found baselines are orange, and true ones blue.");
        table(html, entries);
        for (Entry entry : entries) {
            html.leaf("h2", entry.name());
            table(html, List.of(entry));
            html.start("div");
            for (int i = 0; i < finders.size(); i++) {
                overlay(html, entry, i);
            }
            html.end();
        }
        html.end();
        html.end();
        out.flush();
    }

    private void overlay(XmlWriter html, Entry entry, int finder) throws IOException {
        int width = entry.page().width();
        int height = entry.page().height();
        html.start("figure");
        html.leaf("figcaption", finders.get(finder));
        html.start("svg", "xmlns", "http://www.w3.org/2000/svg", "viewBox", "0 0 " + width + " " + height);
        html.empty("image", "href", entry.picture(), "width", width, "height", height);
        for (List<Point> baseline : entry.truth()) {
            html.empty("polyline", "class", "truth", "points", XmlWriter.points(baseline));
        }
        for (List<Point> baseline : entry.columns().get(finder).baselines()) {
            html.empty("polyline", "points", XmlWriter.points(baseline));
        }
        html.end();
        html.end();
    }

    private void table(XmlWriter html, List<Entry> some) throws IOException {
        List<List<String>> rows = table(some);
        html.start("table");
        for (int row = 0; row < rows.size(); row++) {
            html.start("tr");
            for (int column = 0; column < rows.get(row).size(); column++) {
                html.leaf(row == 0 || column == 0 ? "th" : "td", rows.get(row).get(column));
            }
            html.end();
        }
        html.end();
    }

    /** A row of headings, and one for each finder. */
    private List<List<String>> table(List<Entry> some) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.of(List.of("finder"), HEADINGS, finders)
                .flatMap(List::stream)
                .toList());
        for (int i = 0; i < finders.size(); i++) {
            int finder = i;
            List<Column> columns =
                    some.stream().map(entry -> entry.columns().get(finder)).toList();
            List<String> row = new ArrayList<>(List.of(finders.get(finder)));
            row.add(Integer.toString(columns.stream()
                    .mapToInt(column -> column.baselines().size())
                    .sum()));
            FIGURES.forEach(figure -> row.add(cell(columns, Column::score, figure)));
            IntStream.range(0, finders.size())
                    .forEach(other -> row.add(
                            other == finder
                                    ? "-"
                                    : cell(
                                            columns,
                                            column -> column.agreements().get(other),
                                            Figure.LINE_F)));
            rows.add(row);
        }
        return rows;
    }

    private static String cell(List<Column> columns, Function<Column, Score> score, Figure figure) {
        OptionalDouble percent = Score.sum(columns.stream().map(score).toList()).percent(figure);
        return percent.isPresent() ? Double.toString(percent.getAsDouble()) : "-";
    }
}
