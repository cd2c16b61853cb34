package dev.ductus.document;

import java.util.Collection;
import java.util.List;

/** An upright rectangle, in pixels from the page's top left corner. */
public record Box(int x, int y, int width, int height) {
    public Box {
        if (width < 0 || height < 0) {
            throw new IllegalArgumentException("a box cannot measure " + width + " x " + height);
        }
    }

    /** The smallest box of whole pixels that holds the points, of which there must be one or more. */
    public static Box around(Collection<Point> points) {
        int left = (int) Math.floor(points.stream().mapToDouble(Point::x).min().orElseThrow());
        int top = (int) Math.floor(points.stream().mapToDouble(Point::y).min().orElseThrow());
        int right = (int) Math.ceil(points.stream().mapToDouble(Point::x).max().orElseThrow());
        int bottom = (int) Math.ceil(points.stream().mapToDouble(Point::y).max().orElseThrow());
        return new Box(left, top, right - left, bottom - top);
    }

    /** The first column past the box. */
    public int right() {
        return x + width;
    }

    /** The first row below the box. */
    public int bottom() {
        return y + height;
    }

    /** The four corners, clockwise from the top left. */
    public List<Point> corners() {
        return List.of(new Point(x, y), new Point(right(), y), new Point(right(), bottom()), new Point(x, bottom()));
    }

    /** The smallest box that holds both. */
    public Box union(Box other) {
        int left = Math.min(x, other.x);
        int top = Math.min(y, other.y);
        return new Box(left, top, Math.max(right(), other.right()) - left, Math.max(bottom(), other.bottom()) - top);
    }

    /** This box with a margin all round. */
    public Box grown(double margin) {
        return around(List.of(new Point(x - margin, y - margin), new Point(right() + margin, bottom() + margin)));
    }

    /** The nearest box of at least one pixel that lies on a page of the given size. */
    public Box clippedTo(int pageWidth, int pageHeight) {
        int left = Math.max(0, Math.min(x, pageWidth - 1));
        int top = Math.max(0, Math.min(y, pageHeight - 1));
        return new Box(
                left,
                top,
                Math.max(1, Math.min(right(), pageWidth) - left),
                Math.max(1, Math.min(bottom(), pageHeight) - top));
    }

    /** The share of the two boxes' joint area that lies in both, from 0 to 1. */
    public double intersectionOverUnion(Box other) {
        double across = Math.max(0, Math.min(right(), other.right()) - Math.max(x, other.x));
        double down = Math.max(0, Math.min(bottom(), other.bottom()) - Math.max(y, other.y));
        double both = across * down;
        return both == 0 ? 0 : both / ((double) width * height + (double) other.width * other.height - both);
    }
}
