package dev.ductus.layout;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Point2D;
import java.util.List;

/** A part of a page, turned or mirrored so that its writing may stand upright, and the way back to the page's coordinates. */
public final class View {
    private final GreyImage image;
    private final boolean whole;
    private final int rotationDegrees;
    private final double slopeRadians;
    private final int pageWidth;
    private final int pageHeight;
    /** From the view's image to the page. */
    private final AffineTransform toPage;

    /** A view of writing that is turned clockwise on the page by a multiple of 90 degrees. */
    public View(GreyImage page, Box area, int rotationDegrees) {
        Box part = area.clippedTo(page.width(), page.height());
        this.rotationDegrees = Math.floorMod(rotationDegrees, 360);
        slopeRadians = 0;
        pageWidth = page.width();
        pageHeight = page.height();
        whole = part.width() == pageWidth && part.height() == pageHeight;
        image = (whole ? page : page.cropped(area)).turned(-rotationDegrees);
        toPage = AffineTransform.getTranslateInstance(part.x() + part.width() / 2.0, part.y() + part.height() / 2.0);
        toPage.quadrantRotate(this.rotationDegrees / 90);
        toPage.translate(-image.width() / 2.0, -image.height() / 2.0);
    }

    /** A view of the whole page. */
    public View(GreyImage page, int rotationDegrees) {
        this(page, new Box(0, 0, page.width(), page.height()), rotationDegrees);
    }

    private View(View earlier, GreyImage image, AffineTransform toEarlier, double turnRadians) {
        slopeRadians = earlier.slopeRadians + turnRadians;
        this.image = image;
        whole = earlier.whole;
        rotationDegrees = earlier.rotationDegrees;
        pageWidth = earlier.pageWidth;
        pageHeight = earlier.pageHeight;
        toPage = new AffineTransform(earlier.toPage);
        toPage.concatenate(toEarlier);
    }

    /** This view with left and right exchanged. */
    public View mirrored() {
        return new View(this, image.mirrored(), new AffineTransform(-1, 0, 0, 1, image.width(), 0), 0);
    }

    /** This view with dark and light exchanged. */
    public View inverted() {
        return new View(this, image.inverted(), new AffineTransform(), 0);
    }

    /** This view, turned so that writing which slopes clockwise by an angle becomes level. The corners gain paper of a grey. */
    public View levelled(double radians, int paper) {
        double cos = Math.abs(Math.cos(radians));
        double sin = Math.abs(Math.sin(radians));
        int width = (int) Math.ceil(image.width() * cos + image.height() * sin);
        int height = (int) Math.ceil(image.width() * sin + image.height() * cos);
        AffineTransform back = AffineTransform.getTranslateInstance(image.width() / 2.0, image.height() / 2.0);
        back.rotate(radians);
        back.translate(-width / 2.0, -height / 2.0);
        byte[] pixels = new byte[Math.multiplyExact(width, height)];
        float[] row = new float[width];
        for (int y = 0; y < height; y++) {
            Point2D start = back.transform(new Point2D.Double(0.5, y + 0.5), null);
            image.sampleAlong(
                    (float) start.getX(),
                    (float) start.getY(),
                    (float) back.getScaleX(),
                    (float) back.getShearY(),
                    row);
            for (int x = 0; x < width; x++) {
                pixels[y * width + x] = (byte) (row[x] < 0 ? paper : Math.round(row[x]));
            }
        }
        return new View(this, new GreyImage(width, height, pixels), back, radians);
    }

    public GreyImage image() {
        return image;
    }

    public boolean showsWholePage() {
        return whole;
    }

    /** The quarter turns of the writing, without a slope that has been {@link #levelled}. */
    public int rotationDegrees() {
        return rotationDegrees;
    }

    public boolean isMirrored() {
        return toPage.getDeterminant() < 0;
    }

    /** The slope that has been {@link #levelled}. */
    public double slopeRadians() {
        return slopeRadians;
    }

    /** Maps a point of the view to the nearest whole coordinates on the page. */
    public Point toPage(Point point) {
        Point2D mapped = toPage.transform(new Point2D.Double(point.x(), point.y()), null);
        return new Point(mapped.getX(), mapped.getY()).snappedTo(pageWidth, pageHeight);
    }

    /** Maps a point of the page to the view. */
    public Point fromPage(Point point) {
        try {
            Point2D mapped = toPage.inverseTransform(new Point2D.Double(point.x(), point.y()), null);
            return new Point(mapped.getX(), mapped.getY());
        } catch (NoninvertibleTransformException e) {
            throw new IllegalStateException("a view only turns, moves and mirrors its page", e);
        }
    }

    /** The box on the page around some points of the view. */
    public Box boxOnPage(List<Point> points) {
        return Box.around(points.stream().map(this::toPage).toList()).clippedTo(pageWidth, pageHeight);
    }
}
