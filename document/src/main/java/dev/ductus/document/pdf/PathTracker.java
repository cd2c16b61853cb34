package dev.ductus.document.pdf;

import java.awt.geom.GeneralPath;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.state.PDGraphicsState;
import org.apache.pdfbox.util.Matrix;

/** Follows the path operators of a content stream, which PDFBox's text extraction leaves out, and applies clips. */
final class PathTracker {
    private static final Set<String> PAINTING = Set.of("S", "s", "f", "F", "f*", "B", "B*", "b", "b*");

    private GeneralPath path = new GeneralPath();
    private boolean clips;
    private int freeSegments;

    /**
     * A path that was filled or stroked.
     *
     * @param bounds in the page's user space
     * @param freeSegments its curves and slanted lines, which rules and boxes lack
     */
    record Painted(Rectangle2D bounds, int freeSegments) {}

    /** Takes any operator, and returns the path if the operator paints one. */
    Optional<Painted> accept(String operator, List<COSBase> operands, PDGraphicsState state) {
        switch (operator) {
            case "m", "l", "c", "v", "y", "re" ->
                extend(operator, numbers(operands), state.getCurrentTransformationMatrix());
            case "h" -> {
                if (path.getCurrentPoint() != null) {
                    path.closePath();
                }
            }
            case "W", "W*" -> {
                clips = true;
                path.setWindingRule(operator.equals("W") ? Path2D.WIND_NON_ZERO : Path2D.WIND_EVEN_ODD);
            }
            default -> {
                if (operator.equals("n") || PAINTING.contains(operator)) {
                    Painted painted = end(state);
                    return Optional.of(painted).filter(any -> !operator.equals("n"));
                }
            }
        }
        return Optional.empty();
    }

    private Painted end(PDGraphicsState state) {
        Painted painted = new Painted(path.getBounds2D(), freeSegments);
        if (clips && path.getCurrentPoint() != null) {
            state.intersectClippingPath(path);
        }
        path = new GeneralPath();
        clips = false;
        freeSegments = 0;
        return painted;
    }

    private void extend(String operator, float[] given, Matrix matrix) {
        Point2D from = path.getCurrentPoint();
        if (given.length < (operator.equals("c") ? 6 : operator.equals("m") || operator.equals("l") ? 2 : 4)) {
            return;
        }
        if (operator.equals("re")) {
            PDRectangle box = new PDRectangle(given[0], given[1], given[2], given[3]);
            path.append(box.transform(matrix), false);
            return;
        }
        float[] at = new float[given.length];
        matrix.createAffineTransform().transform(given, 0, at, 0, given.length / 2);
        if (from == null || operator.equals("m")) {
            path.moveTo(at[0], at[1]);
            return;
        }
        switch (operator) {
            case "l" -> path.lineTo(at[0], at[1]);
            case "c" -> path.curveTo(at[0], at[1], at[2], at[3], at[4], at[5]);
            case "v" -> path.curveTo(from.getX(), from.getY(), at[0], at[1], at[2], at[3]);
            default -> path.curveTo(at[0], at[1], at[2], at[3], at[2], at[3]);
        }
        boolean level = Math.min(Math.abs(at[0] - from.getX()), Math.abs(at[1] - from.getY())) < 0.01;
        boolean stroke = Point2D.distance(at[0], at[1], from.getX(), from.getY()) < 2;
        freeSegments += !operator.equals("l") || !level || stroke ? 1 : 0;
    }

    private static float[] numbers(List<COSBase> operands) {
        float[] numbers = new float[operands.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = operands.get(i) instanceof COSNumber number ? number.floatValue() : 0;
        }
        return numbers;
    }
}
