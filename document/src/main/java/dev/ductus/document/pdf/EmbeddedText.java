package dev.ductus.document.pdf;

import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Point;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pdfbox.text.TextPosition;
import org.apache.pdfbox.util.Matrix;

/** Turns a PDF's own glyphs into words, lines and regions on the displayed page. */
final class EmbeddedText {
    private static final double ASCENT = 0.75;
    private static final double DESCENT = 0.22;

    private final AffineTransform toPixels;
    private final int width;
    private final int height;

    EmbeddedText(PageFrame frame, int width, int height) {
        toPixels = frame.textToPixels(width, height);
        this.width = width;
        this.height = height;
    }

    /** The font's size on the page. */
    static double size(TextPosition glyph) {
        return Math.hypot(
                glyph.getTextMatrix().getShearX(), glyph.getTextMatrix().getScaleY());
    }

    List<Region> regions(List<List<TextPosition>> words) {
        List<List<List<List<TextPosition>>>> regions = new ArrayList<>();
        TextPosition before = null;
        for (List<TextPosition> word : words) {
            if (!isOnPage(word.get(0))) {
                continue;
            }
            TextPosition first = word.get(0);
            double down = before == null || before.getDir() != first.getDir()
                    ? Double.MAX_VALUE
                    : (first.getYDirAdj() - before.getYDirAdj()) / size(before);
            if (down > 1.9 || down < -0.6) {
                regions.add(new ArrayList<>());
            }
            List<List<List<TextPosition>>> lines = regions.get(regions.size() - 1);
            if (lines.isEmpty() || down > 0.6) {
                lines.add(new ArrayList<>());
            }
            lines.get(lines.size() - 1).add(word);
            before = word.get(word.size() - 1);
        }
        return regions.stream()
                .map(lines -> new Region(lines.stream().map(this::line).toList()))
                .toList();
    }

    private boolean isOnPage(TextPosition glyph) {
        Point place = place(glyph, 0.5, 0.3);
        return place.x() >= 0 && place.y() >= 0 && place.x() <= width && place.y() <= height;
    }

    private Line line(List<List<TextPosition>> words) {
        TextPosition first = words.get(0).get(0);
        List<TextPosition> lastWord = words.get(words.size() - 1);
        TextPosition last = lastWord.get(lastWord.size() - 1);
        return new Line(
                words.stream().map(this::word).toList(),
                List.of(
                        place(first, 0, 0).snappedTo(width, height),
                        place(last, 1, 0).snappedTo(width, height)),
                corners(first, last),
                true);
    }

    private Word word(List<TextPosition> glyphs) {
        String text = glyphs.stream().map(TextPosition::getUnicode).collect(Collectors.joining());
        // Ligatures are undone, or "ﬁnd" would not be found; other compatibility characters such as "½" stay.
        String plain = text.codePoints()
                .mapToObj(c -> c >= 0xFB00 && c <= 0xFB06
                        ? Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKC)
                        : Character.toString(c))
                .collect(Collectors.joining());
        Box box = Box.around(corners(glyphs.get(0), glyphs.get(glyphs.size() - 1)))
                .clippedTo(width, height);
        return new Word(Normalizer.normalize(plain, Normalizer.Form.NFC), box, 1, List.of());
    }

    private List<Point> corners(TextPosition first, TextPosition last) {
        return Stream.of(
                        place(first, 0, ASCENT),
                        place(last, 1, ASCENT),
                        place(last, 1, -DESCENT),
                        place(first, 0, -DESCENT))
                .map(point -> point.snappedTo(width, height))
                .toList();
    }

    /** The pixel at a share of the glyph's advance, and a share of its size above the baseline. */
    private Point place(TextPosition glyph, double along, double above) {
        Matrix matrix = glyph.getTextMatrix();
        double x = matrix.getTranslateX()
                + along * (glyph.getEndX() - matrix.getTranslateX())
                + above * matrix.getShearX();
        double y = matrix.getTranslateY()
                + along * (glyph.getEndY() - matrix.getTranslateY())
                + above * matrix.getScaleY();
        Point2D pixel = toPixels.transform(new Point2D.Double(x, y), null);
        return new Point(pixel.getX(), pixel.getY());
    }
}
