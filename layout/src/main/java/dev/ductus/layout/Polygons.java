package dev.ductus.layout;

import dev.ductus.document.Point;
import java.awt.geom.Path2D;
import java.util.List;

/** Turns an outline into a shape that can be asked which points it contains. */
public final class Polygons {
    private Polygons() {}

    public static Path2D shape(List<Point> outline) {
        Path2D shape = new Path2D.Double();
        shape.moveTo(outline.get(0).x(), outline.get(0).y());
        outline.forEach(point -> shape.lineTo(point.x(), point.y()));
        return shape;
    }
}
