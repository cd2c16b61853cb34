package dev.ductus.document.truth;

import dev.ductus.document.Point;
import dev.ductus.document.Reading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Reads the lines of ALTO, versions 2 to 4. */
final class AltoTruth {
    private static final Map<String, Integer> UNITS_PER_INCH = Map.of("mm10", 254, "inch1200", 1200);

    private AltoTruth() {}

    static TruthPage read(Element root, Element page) throws IOException {
        List<TruthLine> lines = new ArrayList<>();
        Map<Node, Integer> regions = new HashMap<>();
        Map<Object, Integer> tables = new HashMap<>();
        for (Element line : TruthXml.descendants(page, "TextLine")) {
            StringBuilder text = new StringBuilder();
            List<TruthWord> words = new ArrayList<>();
            for (Element part : TruthXml.children(line, "String", "HYP")) {
                String content = part.getAttribute("CONTENT");
                if (part.getLocalName().equals("HYP")) {
                    text.append('-');
                    continue;
                }
                text.append(' ').append(content);
                List<Point> outline = outline(part);
                // Some programs put a whole line in one String.
                if (!outline.isEmpty() && !content.contains(" ")) {
                    words.add(new TruthWord(content, outline, TruthXml.probability(part, "WC", 1), alternatives(part)));
                }
            }
            lines.add(new TruthLine(
                    text.toString(),
                    outline(line),
                    baseline(line),
                    true,
                    words,
                    TruthXml.numberOfParent(line, regions),
                    TruthCell.ofAlto((Element) line.getParentNode(), tables)));
        }
        String image = TruthXml.descendants(root, "fileName").stream()
                .findFirst()
                .map(name -> name.getTextContent().strip())
                .orElse("");
        return new TruthPage(
                image,
                TruthXml.number(page, "WIDTH"),
                TruthXml.number(page, "HEIGHT"),
                lines,
                page.getAttribute("PHYSICAL_IMG_NR").matches("[0-9]{1,6}")
                        ? Integer.parseInt(page.getAttribute("PHYSICAL_IMG_NR"))
                        : 0,
                TruthXml.descendants(root, "MeasurementUnit").stream()
                        .findFirst()
                        .map(unit -> UNITS_PER_INCH.get(unit.getTextContent().strip()))
                        .orElse(0));
    }

    private static List<Reading> alternatives(Element word) {
        return TruthXml.children(word, "ALTERNATIVE").stream()
                .filter(other -> !other.getTextContent().isBlank())
                .map(other -> new Reading(other.getTextContent().strip(), TruthXml.probability(other, "PURPOSE", 0)))
                .toList();
    }

    private static List<Point> outline(Element element) throws IOException {
        Optional<Element> polygon = TruthXml.child(element, "Shape").flatMap(shape -> TruthXml.child(shape, "Polygon"));
        if (polygon.isPresent()) {
            return TruthXml.points(polygon.get(), "POINTS");
        }
        double left = TruthXml.number(element, "HPOS");
        double top = TruthXml.number(element, "VPOS");
        double right = left + TruthXml.number(element, "WIDTH");
        double bottom = top + TruthXml.number(element, "HEIGHT");
        return right > left && bottom > top
                ? List.of(
                        new Point(left, top), new Point(right, top), new Point(right, bottom), new Point(left, bottom))
                : List.of();
    }

    /** Before version 4.2, a baseline is one number: its row. */
    private static List<Point> baseline(Element line) throws IOException {
        double[] numbers = TruthXml.numbers(line, "BASELINE");
        if (numbers.length != 1) {
            return TruthXml.points(line, "BASELINE");
        }
        double left = TruthXml.number(line, "HPOS");
        return List.of(new Point(left, numbers[0]), new Point(left + TruthXml.number(line, "WIDTH"), numbers[0]));
    }
}
