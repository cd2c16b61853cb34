package dev.ductus.engine.reading;

import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Point;
import dev.ductus.document.Word;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.PageContent;
import java.util.List;

/** Maps between a scan that may have been reduced and its page, whose pixels are the master's. */
record MasterFrame(int width, int height, double across, double down) {
    static MasterFrame of(PageContent page, GreyImage scan) {
        return new MasterFrame(
                page.width(),
                page.height(),
                (double) page.width() / scan.width(),
                (double) page.height() / scan.height());
    }

    Point toScan(Point point) {
        return new Point(point.x() / across, point.y() / down);
    }

    Line toPage(Line line) {
        return across == 1 && down == 1
                ? line
                : new Line(
                        line.words().stream().map(this::toPage).toList(),
                        toPage(line.baseline()),
                        toPage(line.outline()),
                        line.printed(),
                        false,
                        line.probability());
    }

    private Word toPage(Word word) {
        return new Word(
                word.text(),
                toPage(word.box()),
                word.confidence(),
                word.alternatives(),
                word.characters().stream().map(this::toPage).toList());
    }

    Box toPage(Box box) {
        return Box.around(toPage(box.corners()));
    }

    List<Point> toPage(List<Point> points) {
        return points.stream()
                .map(point -> new Point(point.x() * across, point.y() * down).snappedTo(width, height))
                .toList();
    }
}
