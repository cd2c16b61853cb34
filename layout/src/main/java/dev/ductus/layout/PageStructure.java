package dev.ductus.layout;

import dev.ductus.document.Point;
import dev.ductus.models.finder.StructureMaps.Mark;
import java.util.function.UnaryOperator;

/** Where the line finder saw text regions and separators. */
@FunctionalInterface
public interface PageStructure {
    /** The structure from a finder that sees none. */
    PageStructure UNKNOWN = (mark, point) -> 0;

    /** A mark is taken as seen above this probability. */
    double SEEN = 0.5;

    /** What lies between two lines that stand side by side. */
    enum Separator {
        NONE,
        GUTTER,
        CELL
    }

    double probability(Mark mark, Point point);

    /** The same structure in other coordinates. {@code back} maps those to this structure's own. */
    default PageStructure in(UnaryOperator<Point> back) {
        return (mark, point) -> probability(mark, back.apply(point));
    }

    /**
     * The separator between the end of one level line and the start of the next.
     *
     * @param height the lines' height
     */
    default Separator between(Point end, Point start, double height) {
        double from = Math.min(end.x(), start.x()) - 0.2 * height;
        double width = Math.abs(start.x() - end.x()) + 0.4 * height;
        int steps = (int) Math.min(100, Math.ceil(width / (0.15 * height)));
        double gutter = 0;
        double cell = 0;
        for (int i = 0; i <= steps; i++) {
            // The mark lies level with the line on the right, which is the first of the two in a mirrored frame.
            double row = 2 * i < steps && steps > 20 ? end.y() : start.y();
            Point point = new Point(from + width * i / steps, row - LineTrace.X_HEIGHT * height);
            gutter = Math.max(gutter, probability(Mark.GUTTER, point));
            cell = Math.max(cell, probability(Mark.CELL_SEPARATOR, point));
        }
        return gutter + cell < SEEN ? Separator.NONE : gutter > cell ? Separator.GUTTER : Separator.CELL;
    }

    /** Whether a point of a baseline and the point of the next baseline under it lie in one text region or cell. */
    default boolean joins(Point above, Point below) {
        return probability(Mark.REGION, new Point(above.x(), above.y() + 0.3 * (below.y() - above.y()))) > SEEN;
    }

    /** Whether such points lie in different text regions. With no region seen at all, they are neither joined nor parted. */
    default boolean parts(Point above, Point below) {
        return !joins(above, below)
                && probability(Mark.REGION, new Point(below.x(), below.y() - 0.1 * (below.y() - above.y()))) > SEEN;
    }
}
