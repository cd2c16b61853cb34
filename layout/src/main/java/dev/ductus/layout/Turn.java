package dev.ductus.layout;

import dev.ductus.document.Point;

/** A clockwise turn about the origin. */
public record Turn(double cos, double sin) {
    public static Turn by(double radians) {
        return new Turn(Math.cos(radians), Math.sin(radians));
    }

    public Point apply(Point point) {
        return new Point(point.x() * cos - point.y() * sin, point.x() * sin + point.y() * cos);
    }
}
