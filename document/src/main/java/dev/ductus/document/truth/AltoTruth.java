package dev.ductus.document.truth;

import dev.ductus.document.Point;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.w3c.dom.Element;

/** Reads the lines of ALTO, versions 2 to 4. */
final class AltoTruth {
    private AltoTruth() {}

    static TruthPage read(Element root, Element page) throws IOException {
        List<TruthLine> lines = new ArrayList<>();
        for (Element line : Xml.descendants(page, "TextLine")) {
            StringBuilder text = new StringBuilder();
            List<TruthWord> words = new ArrayList<>();
            for (Element part : Xml.children(line, "String", "HYP")) {
                String content = part.getAttribute("CONTENT");
                if (part.getLocalName().equals("HYP")) {
                    text.append('-');
                    continue;
                }
                text.append(' ').append(content);
                List<Point> outline = outline(part);
                // Some programs put a whole line in one String.
                if (!outline.isEmpty() && !content.contains(" ")) {
                    words.add(new TruthWord(content, outline));
                }
            }
            lines.add(new TruthLine(text.toString(), outline(line), baseline(line), true, words));
        }
        String image = Xml.descendants(root, "fileName").stream()
                .findFirst()
                .map(name -> name.getTextContent().strip())
                .orElse("");
        return new TruthPage(image, Xml.number(page, "WIDTH"), Xml.number(page, "HEIGHT"), lines);
    }

    private static List<Point> outline(Element element) throws IOException {
        Optional<Element> polygon = Xml.child(element, "Shape").flatMap(shape -> Xml.child(shape, "Polygon"));
        if (polygon.isPresent()) {
            return Xml.points(polygon.get(), "POINTS");
        }
        double left = Xml.number(element, "HPOS");
        double top = Xml.number(element, "VPOS");
        double right = left + Xml.number(element, "WIDTH");
        double bottom = top + Xml.number(element, "HEIGHT");
        return right > left && bottom > top
                ? List.of(
                        new Point(left, top), new Point(right, top), new Point(right, bottom), new Point(left, bottom))
                : List.of();
    }

    /** Before version 4.2, a baseline is one number: its row. */
    private static List<Point> baseline(Element line) throws IOException {
        double[] numbers = Xml.numbers(line, "BASELINE");
        if (numbers.length != 1) {
            return Xml.points(line, "BASELINE");
        }
        double left = Xml.number(line, "HPOS");
        return List.of(new Point(left, numbers[0]), new Point(left + Xml.number(line, "WIDTH"), numbers[0]));
    }
}
