package dev.ductus.layout.order;

import dev.ductus.document.Line;
import dev.ductus.document.Point;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * A recognised line, with the ends of its baseline as they lie on the upright page. A page that is read from the right is mirrored too.
 *
 * @param start the end that is read first
 */
record UprightLine(Line line, Point start, Point end) {
    /** {@code degrees} is how far the page's writing is turned clockwise. */
    static UprightLine of(Line line, double degrees, boolean rightToLeft) {
        double cos = Math.cos(Math.toRadians(degrees));
        double sin = Math.sin(Math.toRadians(degrees));
        UnaryOperator<Point> upright = point -> new Point(
                (rightToLeft ? -1 : 1) * (point.x() * cos + point.y() * sin), point.y() * cos - point.x() * sin);
        Point left = upright.apply(line.baseline().get(0));
        Point right = upright.apply(line.baseline().get(line.baseline().size() - 1));
        return rightToLeft ? new UprightLine(line, right, left) : new UprightLine(line, left, right);
    }

    double width() {
        return end.x() - start.x();
    }

    double middleX() {
        return (start.x() + end.x()) / 2;
    }

    double middleY() {
        return (start.y() + end.y()) / 2;
    }

    boolean hasDigit() {
        return line.text().codePoints().anyMatch(Character::isDigit);
    }

    static double median(List<UprightLine> lines, ToDoubleFunction<UprightLine> measure) {
        return lines.stream().mapToDouble(measure).sorted().toArray()[lines.size() / 2];
    }
}
