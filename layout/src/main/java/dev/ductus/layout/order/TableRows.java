package dev.ductus.layout.order;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Sorts recognised lines into rows of lines that are level with each other. */
final class TableRows {
    /** Neighbours in a row differ in level by less than this share of the step between rows. */
    private static final double SAME_ROW = 0.45;

    private TableRows() {}

    /** The rows from the top down, each as its lines from the left. */
    static List<List<UprightLine>> of(List<UprightLine> lines) {
        return Link.chains(lines, links(lines)).stream()
                .sorted(Comparator.comparingDouble(row ->
                        row.stream().mapToDouble(UprightLine::middleY).average().orElseThrow()))
                .toList();
    }

    /** Every pair in which the right line could follow the left one in a row. */
    private static List<Link> links(List<UprightLine> lines) {
        // Sparse columns have wide steps, which say nothing of the rows.
        double step = lines.stream()
                .mapToDouble(line -> stepBelow(line, lines))
                .sorted()
                .toArray()[lines.size() / 3];
        List<Link> links = new ArrayList<>();
        for (int i = 0; i < lines.size() && Double.isFinite(step); i++) {
            for (int j = 0; j < lines.size(); j++) {
                UprightLine left = lines.get(i);
                UprightLine right = lines.get(j);
                double drop = Math.abs(right.start().y() - left.end().y()) / step;
                if (drop < SAME_ROW
                        && right.start().x() > left.middleX()
                        && right.middleX() > Math.max(left.middleX(), left.end().x())) {
                    links.add(new Link(
                            i, j, Math.max(0, right.start().x() - left.end().x()) / step + 6 * drop));
                }
            }
        }
        return links;
    }

    /** The distance to the next line under a line; infinite with none. */
    private static double stepBelow(UprightLine line, List<UprightLine> lines) {
        return lines.stream()
                .filter(other -> other.middleY() > line.middleY()
                        && other.start().x() < line.middleX()
                        && other.end().x() > line.middleX())
                .mapToDouble(other -> other.middleY() - line.middleY())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
