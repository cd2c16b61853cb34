package dev.ductus.layout.survey;

import dev.ductus.document.Box;
import dev.ductus.document.image.GreyImage;
import dev.ductus.layout.View;

/**
 * How writing stands on its page.
 *
 * @param degrees how far it is turned clockwise
 * @param mirrored whether it was mirrored before it was turned
 * @param negative whether its ink is lighter than its ground
 */
public record Pose(double degrees, boolean mirrored, boolean negative) {
    /** Writing as the page is displayed. */
    public static final Pose UPRIGHT = new Pose(0, false, false);

    /** From this slope the line finder flattens the ends of lines, and from 14 degrees it breaks them into pieces. */
    private static final double STEEP_DEGREES = 9;

    /** A slope that the line finder follows by itself is taken as none. */
    public Pose {
        double slope = Math.IEEEremainder(degrees, 90);
        degrees = (Math.abs(slope) < STEEP_DEGREES ? Math.rint(degrees - slope) : degrees) + 360;
        degrees %= 360;
    }

    Pose upsideDown() {
        return new Pose(degrees + 180, mirrored, negative);
    }

    Pose inMirror() {
        return new Pose(degrees, !mirrored, negative);
    }

    /** Whether the lines of two poses are about parallel. */
    public boolean isAlong(Pose other) {
        return Math.abs(Math.IEEEremainder(degrees - other.degrees, 180)) < STEEP_DEGREES;
    }

    /** The view of an area in which such writing is upright and dark. {@code paper} is the grey of its ground on the page. */
    View view(GreyImage page, Box area, int paper) {
        double slope = Math.IEEEremainder(degrees, 90);
        View view = new View(page, area, (int) Math.round(degrees - slope));
        view = mirrored ? view.mirrored() : view;
        view = slope == 0 ? view : view.levelled(Math.toRadians(mirrored ? -slope : slope), paper);
        return negative ? view.inverted() : view;
    }
}
