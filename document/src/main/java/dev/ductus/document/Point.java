package dev.ductus.document;

/** A place on a page, in pixels from its top left corner. */
public record Point(double x, double y) {
    /** The nearest place with whole coordinates on a page of the given size, its edges included. */
    public Point snappedTo(int pageWidth, int pageHeight) {
        return new Point(
                Math.max(0, Math.min(pageWidth, Math.rint(x))), Math.max(0, Math.min(pageHeight, Math.rint(y))));
    }

    /** The straight distance to another point. */
    public double distanceTo(Point other) {
        return Math.hypot(x - other.x, y - other.y);
    }
}
