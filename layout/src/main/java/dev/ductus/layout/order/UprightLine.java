package dev.ductus.layout.order;

import dev.ductus.document.Line;
import dev.ductus.document.Point;
import dev.ductus.document.Region;
import dev.ductus.layout.LineTrace;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A recognised line, and where it runs on the {@link UprightPage}. */
record UprightLine(Line line, LineTrace trace) {
    /** The end that is read first. */
    Point start() {
        return trace.start();
    }

    Point end() {
        return trace.end();
    }

    double height() {
        return trace.height();
    }

    double rowAt(double x) {
        return trace.rowAt(x);
    }

    static Region region(List<UprightLine> lines) {
        return new Region(lines.stream().map(UprightLine::line).toList());
    }

    double width() {
        return end().x() - start().x();
    }

    double middleX() {
        return (start().x() + end().x()) / 2;
    }

    double middleY() {
        return (start().y() + end().y()) / 2;
    }

    boolean hasDigit() {
        return line.text().codePoints().anyMatch(Character::isDigit);
    }

    static double median(List<UprightLine> lines, ToDoubleFunction<UprightLine> measure) {
        return lines.stream().mapToDouble(measure).sorted().toArray()[lines.size() / 2];
    }
}
