package dev.ductus.layout.order;

import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Point;
import dev.ductus.document.Region;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.PageStructure;
import dev.ductus.layout.Turn;
import java.util.Comparator;
import java.util.List;

/** A recognised page as it looks with its writing level. A page that is read from the right is mirrored too. */
final class UprightPage {
    private final Turn levelling;
    private final boolean rightToLeft;
    private final PageStructure structure;

    /** {@code degrees} is how far the page's writing is turned clockwise. */
    UprightPage(PageStructure onPage, double degrees, boolean rightToLeft) {
        levelling = Turn.by(-Math.toRadians(degrees));
        this.rightToLeft = rightToLeft;
        structure = onPage.in(Turn.by(Math.toRadians(degrees))::apply).in(this::mirrored);
    }

    List<UprightLine> lines(Region region) {
        return region.lines().stream().map(this::line).toList();
    }

    /** Where the middle of a box lies across the upright page. */
    double middleX(Box box) {
        return upright(new Point((box.x() + box.right()) / 2.0, (box.y() + box.bottom()) / 2.0))
                .x();
    }

    PageStructure.Separator between(UprightLine left, UprightLine right) {
        return structure.between(left.end(), right.start(), Math.max(left.height(), right.height()));
    }

    /** Whether two lines, one under the other, lie in one text region or cell. */
    boolean joins(UprightLine above, UprightLine below) {
        double from = Math.max(above.start().x(), below.start().x());
        double to = Math.min(above.end().x(), below.end().x());
        double x = (from + to) / 2;
        return to > from && structure.joins(new Point(x, above.rowAt(x)), new Point(x, below.rowAt(x)));
    }

    private UprightLine line(Line line) {
        List<Point> baseline = line.baseline().stream()
                .map(this::upright)
                .sorted(Comparator.comparingDouble(Point::x))
                .toList();
        double[] heights = line.words().stream()
                .mapToDouble(word -> Math.abs(levelling.cos()) > Math.abs(levelling.sin())
                        ? word.box().height()
                        : word.box().width())
                .sorted()
                .toArray();
        double height = Math.max(1, heights[heights.length / 2]);
        return new UprightLine(line, new LineTrace(baseline, height, LineTrace.USUAL_PITCH_PER_HEIGHT * height));
    }

    private Point upright(Point point) {
        return mirrored(levelling.apply(point));
    }

    private Point mirrored(Point point) {
        return rightToLeft ? new Point(-point.x(), point.y()) : point;
    }
}
