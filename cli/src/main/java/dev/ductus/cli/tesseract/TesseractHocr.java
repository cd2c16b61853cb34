package dev.ductus.cli.tesseract;

import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Point;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import dev.ductus.document.truth.TruthXml;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/** Reads the words of one page from Tesseract's hOCR. */
final class TesseractHocr {
    private TesseractHocr() {}

    static List<Region> regions(String hocr) throws IOException {
        Element root = TruthXml.parse("Tesseract's hOCR", hocr.replaceFirst("<!DOCTYPE[^>]*>", ""));
        List<Region> regions = new ArrayList<>();
        for (Element paragraph : TruthXml.descendants(root, "p")) {
            List<Line> lines = TruthXml.children(paragraph, "span").stream()
                    .flatMap(line -> line(line).stream())
                    .toList();
            if (!lines.isEmpty()) {
                regions.add(new Region(lines));
            }
        }
        return regions;
    }

    private static Optional<Line> line(Element line) {
        List<Word> words = TruthXml.children(line, "span").stream()
                .filter(word -> !word.getTextContent().isBlank())
                .map(word -> new Word(
                        word.getTextContent().strip(),
                        box(word),
                        Math.max(0, Math.min(1, property(word, "x_wconf", 1)[0] / 100)),
                        List.of()))
                .toList();
        Box box = box(line);
        List<Point> corners = box.corners();
        // The angle is anticlockwise, and a turned line has its foot at another side of its box.
        int turns = Math.floorMod(Math.round(property(line, "textangle", 1)[0] / 90), 4);
        double[] baseline = property(line, "baseline", 2);
        DoubleUnaryOperator row = along ->
                Math.max(box.y(), Math.min(box.bottom(), Math.rint(box.bottom() + baseline[1] + baseline[0] * along)));
        return words.isEmpty()
                ? Optional.empty()
                : Optional.of(new Line(
                        words,
                        turns == 0
                                ? List.of(
                                        new Point(box.x(), row.applyAsDouble(0)),
                                        new Point(box.right(), row.applyAsDouble(box.width())))
                                : List.of(corners.get(3 - turns), corners.get((6 - turns) % 4)),
                        corners,
                        true));
    }

    private static Box box(Element element) {
        double[] sides = property(element, "bbox", 4);
        return Box.around(List.of(new Point(sides[0], sides[1]), new Point(sides[2], sides[3])));
    }

    /** The numbers of a property in an element's title; zeros where it lacks them. */
    private static double[] property(Element element, String name, int count) {
        Matcher found = Pattern.compile("\\b" + name + "((?: -?[0-9]+(?:\\.[0-9]+)?){" + count + "})")
                .matcher(element.getAttribute("title"));
        return found.find()
                ? Stream.of(found.group(1).strip().split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray()
                : new double[count];
    }
}
