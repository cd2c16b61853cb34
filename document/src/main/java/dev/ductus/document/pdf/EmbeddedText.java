package dev.ductus.document.pdf;

import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Point;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.text.TextPosition;
import org.apache.pdfbox.util.Matrix;

/** Turns a PDF's own glyphs into words, lines and regions on the displayed page. */
final class EmbeddedText {
    private static final double ASCENT = 0.75;
    private static final double DESCENT = 0.22;
    private static final Comparator<TextPosition> FROM_THE_LEFT = Comparator.comparingDouble(TextPosition::getXDirAdj);

    private final AffineTransform toPixels;
    private final AffineTransform userSpaceToPixels;
    private final int width;
    private final int height;

    EmbeddedText(PageFrame frame, int width, int height) {
        toPixels = frame.textToPixels(width, height);
        userSpaceToPixels = frame.toPixels(width, height);
        this.width = width;
        this.height = height;
    }

    /** The page's text apart from an old OCR layer: what its content and its annotations say. */
    List<Region> ownText(PageInventory inventory) {
        return withFields(regions(inventory.glyphs(false)), inventory);
    }

    List<Region> oldOcr(PageInventory inventory) {
        return regions(inventory.glyphs(true));
    }

    List<Region> allText(PageInventory inventory) {
        return withFields(regions(inventory.allGlyphs()), inventory);
    }

    private List<Region> withFields(List<Region> regions, PageInventory inventory) {
        return Stream.concat(
                        regions.stream(), inventory.annotations().stream().flatMap(field -> unsetText(field).stream()))
                .toList();
    }

    /** Each word of a field that has no appearance gets the field's box, since only a viewer knows its place. */
    private Optional<Region> unsetText(PDAnnotation field) {
        Rectangle bounds = userSpaceToPixels
                .createTransformedShape(field.getRectangle().toGeneralPath())
                .getBounds();
        Box box = new Box(bounds.x, bounds.y, bounds.width, bounds.height).clippedTo(width, height);
        List<Word> words = Pattern.compile("(?U)\\S+")
                .matcher(Annotations.unsetText(field))
                .results()
                .map(word -> new Word(plain(word.group()), box, 1, List.of()))
                .toList();
        List<Point> baseline = List.of(new Point(box.x(), box.bottom()), new Point(box.right(), box.bottom()));
        return words.isEmpty()
                ? Optional.empty()
                : Optional.of(new Region(List.of(new Line(words, baseline, box.corners(), true))));
    }

    private List<Region> regions(List<TextPosition> glyphs) {
        List<List<List<List<TextPosition>>>> regions = new ArrayList<>();
        TextPosition before = null;
        for (List<TextPosition> word : GlyphWords.cut(glyphs)) {
            if (!isOnPage(word.get(0))) {
                continue;
            }
            TextPosition first = word.get(0);
            double down = before == null || before.getDir() != first.getDir()
                    ? Double.MAX_VALUE
                    : (first.getYDirAdj() - before.getYDirAdj()) / GlyphWords.size(before);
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
        List<TextPosition> glyphs = words.stream().flatMap(List::stream).toList();
        TextPosition first = Collections.min(glyphs, FROM_THE_LEFT);
        TextPosition last = Collections.max(glyphs, FROM_THE_LEFT);
        return new Line(
                GlyphWords.inLogicalOrder(words).stream().map(this::word).toList(),
                List.of(
                        place(first, 0, 0).snappedTo(width, height),
                        place(last, 1, 0).snappedTo(width, height)),
                corners(first, last),
                true);
    }

    private Word word(List<TextPosition> glyphs) {
        String text = glyphs.stream().map(TextPosition::getUnicode).collect(Collectors.joining());
        Box box = Box.around(corners(Collections.min(glyphs, FROM_THE_LEFT), Collections.max(glyphs, FROM_THE_LEFT)))
                .clippedTo(width, height);
        return new Word(plain(text), box, 1, List.of());
    }

    /** Undoes ligatures and Arabic's shaped forms, or a search would miss them. Characters such as "½" stay. */
    private static String plain(String text) {
        String letters = text.codePoints()
                .mapToObj(c -> (c >= 0xFB00 && c <= 0xFDFF) || (c >= 0xFE70 && c <= 0xFEFC)
                        ? Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKC)
                                .replace(" ", "")
                        : Character.toString(c))
                .collect(Collectors.joining());
        return Normalizer.normalize(letters, Normalizer.Form.NFC);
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
