package dev.ductus.layout;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import java.util.List;

/** A part of a page, turned so that its writing may stand upright, and the way back to the page's coordinates. */
public final class View {
    private final GreyImage image;
    private final Box area;
    private final int rotationDegrees;
    private final int pageWidth;
    private final int pageHeight;

    /** A view of writing that is turned clockwise on the page by a multiple of 90 degrees. */
    public View(GreyImage page, Box area, int rotationDegrees) {
        this.area = area.clippedTo(page.width(), page.height());
        this.rotationDegrees = Math.floorMod(rotationDegrees, 360);
        pageWidth = page.width();
        pageHeight = page.height();
        boolean whole = this.area.width() == pageWidth && this.area.height() == pageHeight;
        image = (whole ? page : page.cropped(area)).turned(-rotationDegrees);
    }

    /** A view of the whole page. */
    public View(GreyImage page, int rotationDegrees) {
        this(page, new Box(0, 0, page.width(), page.height()), rotationDegrees);
    }

    public GreyImage image() {
        return image;
    }

    public int rotationDegrees() {
        return rotationDegrees;
    }

    /** Maps a point of the view to the nearest whole coordinates on the page. */
    public Point toPage(Point point) {
        Point turned =
                switch (rotationDegrees) {
                    case 90 -> new Point(area.width() - point.y(), point.x());
                    case 180 -> new Point(area.width() - point.x(), area.height() - point.y());
                    case 270 -> new Point(point.y(), area.height() - point.x());
                    default -> point;
                };
        return new Point(area.x() + turned.x(), area.y() + turned.y()).snappedTo(pageWidth, pageHeight);
    }

    /** The box on the page around some points of the view. */
    public Box boxOnPage(List<Point> points) {
        return Box.around(points.stream().map(this::toPage).toList()).clippedTo(pageWidth, pageHeight);
    }
}
