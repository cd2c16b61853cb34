package dev.ductus.document.truth;

import dev.ductus.document.Point;
import dev.ductus.document.Reading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Reads the lines of PAGE XML, from 2013 on, in the file's reading order where it states one. */
final class PageXmlTruth {
    private static final Pattern UNCERTAIN = Pattern.compile("uncertain\\s*\\{\\s*value:\\s*true|unclear\\s*\\{");

    private static final Set<String> REGIONS = Set.of("TextRegion", "TableCell");

    private PageXmlTruth() {}

    static TruthPage read(Element page) throws IOException {
        List<Element> elements = PageXmlOrder.elements(page);
        elements.removeIf(element -> !element.getLocalName().equals("TextLine") && !hasItsOwnText(element));
        elements.removeIf(element -> element.getParentNode() instanceof Element region && hasItsOwnText(region));
        List<TruthLine> lines = new ArrayList<>();
        Map<Node, Integer> regions = new HashMap<>();
        Map<Object, Integer> tables = new HashMap<>();
        for (Element element : elements) {
            boolean isLine = element.getLocalName().equals("TextLine");
            int region = isLine
                    ? TruthXml.numberOfParent(element, regions)
                    : regions.computeIfAbsent(element, unseen -> regions.size());
            TruthCell cell = TruthCell.ofPageXml(isLine ? (Element) element.getParentNode() : element, tables);
            (isLine ? List.of(line(element, lineText(element))) : regionLines(element))
                    .forEach(line -> lines.add(line.inRegion(region, cell)));
        }
        return new TruthPage(
                page.getAttribute("imageFilename"),
                TruthXml.number(page, "imageWidth"),
                TruthXml.number(page, "imageHeight"),
                lines);
    }

    /** Whether an element is a region that has text, while nothing in it has. */
    private static boolean hasItsOwnText(Element element) {
        return REGIONS.contains(element.getLocalName())
                && !text(element).isBlank()
                && TruthXml.children(element, "TextLine", "TextRegion").stream()
                        .allMatch(part -> lineText(part).isBlank()
                                && TruthXml.children(part, "TextLine").isEmpty());
    }

    /** The lines of a region's own text. They get the geometry of its TextLines if there are just as many. */
    private static List<TruthLine> regionLines(Element region) throws IOException {
        List<String> texts =
                text(region).lines().filter(line -> !line.isBlank()).toList();
        List<Element> places = TruthXml.children(region, "TextLine");
        List<TruthLine> lines = new ArrayList<>();
        for (int i = 0; i < texts.size(); i++) {
            lines.add(
                    places.size() == texts.size()
                            ? line(places.get(i), texts.get(i))
                            : new TruthLine(texts.get(i), List.of(), List.of(), true, List.of()));
        }
        return lines;
    }

    private static TruthLine line(Element line, String text) throws IOException {
        List<TruthWord> words = new ArrayList<>();
        for (Element word : TruthXml.children(line, "Word")) {
            double confidence = texts(word)
                    .findFirst()
                    .map(main -> TruthXml.probability(main, "conf", 1))
                    .orElse(1.0);
            words.add(new TruthWord(wordText(word), points(word, "Coords"), confidence, alternatives(word)));
        }
        words.removeIf(word -> word.outline().isEmpty());
        return new TruthLine(
                text,
                points(line, "Coords"),
                points(line, "Baseline"),
                !UNCERTAIN.matcher(line.getAttribute("custom")).find(),
                words);
    }

    private static String lineText(Element line) {
        return text(line).isBlank()
                ? TruthXml.children(line, "Word").stream()
                        .map(PageXmlTruth::wordText)
                        .collect(Collectors.joining(" "))
                : text(line);
    }

    private static String wordText(Element word) {
        return text(word).isBlank()
                ? TruthXml.children(word, "Glyph").stream()
                        .map(PageXmlTruth::text)
                        .collect(Collectors.joining())
                : text(word);
    }

    /** The main text is the TextEquiv with the lowest index. One with no index comes after those that have one. */
    private static String text(Element element) {
        return texts(element).findFirst().map(PageXmlTruth::content).orElse("");
    }

    private static Stream<Element> texts(Element element) {
        return TruthXml.children(element, "TextEquiv").stream().sorted(Comparator.comparingInt(PageXmlTruth::index));
    }

    private static String content(Element equivalent) {
        return Stream.of("Unicode", "PlainText")
                .flatMap(kind -> TruthXml.child(equivalent, kind).stream())
                .map(Element::getTextContent)
                .filter(text -> !text.isBlank())
                .findFirst()
                .orElse("");
    }

    private static List<Reading> alternatives(Element word) {
        return Stream.concat(
                        texts(word)
                                .skip(1)
                                .filter(other -> !content(other).isEmpty())
                                .map(other ->
                                        new Reading(content(other).strip(), TruthXml.probability(other, "conf", 0))),
                        TruthXml.descendants(word, "UserAttribute").stream()
                                .filter(other -> other.getAttribute("name").equals("alternative")
                                        && !other.getAttribute("value").isBlank())
                                .map(other -> new Reading(
                                        other.getAttribute("value"), TruthXml.probability(other, "description", 0))))
                .toList();
    }

    private static int index(Element equivalent) {
        String index = equivalent.getAttribute("index").strip();
        return index.matches("[0-9]{1,9}") ? Integer.parseInt(index) : Integer.MAX_VALUE;
    }

    private static List<Point> points(Element element, String child) throws IOException {
        Optional<Element> holder = TruthXml.child(element, child);
        return holder.isPresent() ? TruthXml.points(holder.get(), "points") : List.of();
    }
}
