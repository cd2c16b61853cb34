package dev.ductus.document.pdf;

import java.awt.geom.Area;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType3Font;
import org.apache.pdfbox.pdmodel.graphics.blend.BlendMode;
import org.apache.pdfbox.pdmodel.graphics.state.PDGraphicsState;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;

/** Judges from the graphics state what a viewer shows. In doubt, text counts as visible and an image as see-through. */
final class Visibility {
    /** Images that are laid edge to edge leave gaps of this share of their size, through rounding. */
    private static final double SEAM = 1e-5;

    private Visibility() {}

    /** Whether what is painted in this state replaces what lies under it. */
    static boolean paintsOpaquely(PDGraphicsState state) {
        return state.getNonStrokeAlphaConstant() >= 1
                && BlendMode.NORMAL.equals(state.getBlendMode())
                && state.getSoftMask() == null
                && !state.isNonStrokingOverprint();
    }

    /**
     * Whether text in this state leaves no mark. Text that clips shows whatever is painted through it.
     *
     * @param knockout whether it is in a knockout group, where even transparent glyphs erase what is under them
     */
    static boolean paintsNoText(PDGraphicsState state, boolean knockout) {
        RenderingMode mode = state.getTextState().getRenderingMode();
        return !mode.isClip()
                && !(mode.isFill() && (knockout || state.getNonStrokeAlphaConstant() > 0))
                && !(mode.isStroke() && (knockout || state.getAlphaConstant() > 0));
    }

    /** Whether the clip leaves nothing of an area that is on the page. */
    static boolean isClippedAway(Rectangle2D area, PDGraphicsState state, Rectangle2D page) {
        return area.intersects(page)
                && state.getCurrentClippingPaths().stream().anyMatch(clip -> !clip.intersects(area));
    }

    /** The part of an image that the clip leaves, in user space. */
    static Area imageArea(PDGraphicsState state) {
        Area area = new Area(state.getCurrentTransformationMatrix()
                .createAffineTransform()
                .createTransformedShape(new Rectangle2D.Double(-SEAM, -SEAM, 1 + 2 * SEAM, 1 + 2 * SEAM)));
        area.intersect(state.getCurrentClippingPath());
        return area;
    }

    /** A box made smaller on each side, or larger by a negative distance. */
    static Rectangle2D inset(Rectangle2D box, double distance) {
        return new Rectangle2D.Double(
                box.getX() + distance,
                box.getY() + distance,
                box.getWidth() - 2 * distance,
                box.getHeight() - 2 * distance);
    }

    /** A box that holds all of a glyph's ink, in user space. */
    static Rectangle2D glyphBounds(Matrix matrix, PDFont font, Vector advance, PDGraphicsState state)
            throws IOException {
        Rectangle2D box =
                new Rectangle2D.Double(-0.2, -0.35, Math.max(advance.getX(), font.isVertical() ? 1 : 0) + 0.4, 1.4);
        if (font instanceof PDType3Font) {
            // A Type 3 font has no em square, so its glyphs can have any size.
            box.add(new PDRectangle(font.getBoundingBox())
                    .transform(font.getFontMatrix())
                    .getBounds2D());
        }
        Rectangle2D bounds =
                matrix.createAffineTransform().createTransformedShape(box).getBounds2D();
        if (state.getTextState().getRenderingMode().isStroke()) {
            Matrix page = state.getCurrentTransformationMatrix();
            double pen = state.getLineWidth()
                    * Math.max(Math.abs(page.getScalingFactorX()), Math.abs(page.getScalingFactorY()));
            return inset(bounds, -pen);
        }
        return bounds;
    }
}
