package dev.ductus.document.truth;

import dev.ductus.document.Point;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Reads the lines of PAGE XML, from 2013 on, in the file's reading order where it states one. */
final class PageXmlTruth {
    private static final Pattern UNCERTAIN = Pattern.compile("uncertain\\s*\\{\\s*value:\\s*true|unclear\\s*\\{");

    private PageXmlTruth() {}

    static TruthPage read(Element page) throws IOException {
        Map<String, Double> ranks = new HashMap<>();
        for (Element reference : TruthXml.descendants(page, "RegionRefIndexed")) {
            ranks.put(reference.getAttribute("regionRef"), TruthXml.number(reference, "index"));
        }
        List<Element> elements = new ArrayList<>(TruthXml.descendants(page, "TextLine"));
        elements.sort(Comparator.comparingDouble(line -> rank(line, ranks)));
        List<TruthLine> lines = new ArrayList<>();
        for (Element line : elements) {
            List<TruthWord> words = new ArrayList<>();
            for (Element word : TruthXml.children(line, "Word")) {
                words.add(new TruthWord(text(word), points(word, "Coords")));
            }
            String text = text(line).isBlank()
                    ? words.stream().map(TruthWord::text).collect(Collectors.joining(" "))
                    : text(line);
            words.removeIf(word -> word.outline().isEmpty());
            lines.add(new TruthLine(
                    text,
                    points(line, "Coords"),
                    points(line, "Baseline"),
                    !UNCERTAIN.matcher(line.getAttribute("custom")).find(),
                    words));
        }
        return new TruthPage(
                page.getAttribute("imageFilename"),
                TruthXml.number(page, "imageWidth"),
                TruthXml.number(page, "imageHeight"),
                lines);
    }

    private static double rank(Element line, Map<String, Double> ranks) {
        for (Node node = line.getParentNode(); node instanceof Element region; node = node.getParentNode()) {
            Double rank = ranks.get(region.getAttribute("id"));
            if (rank != null) {
                return rank;
            }
        }
        return Double.MAX_VALUE;
    }

    private static String text(Element element) {
        return TruthXml.child(element, "TextEquiv")
                .flatMap(equivalent -> TruthXml.child(equivalent, "Unicode"))
                .map(Element::getTextContent)
                .orElse("");
    }

    private static List<Point> points(Element element, String child) throws IOException {
        Optional<Element> holder = TruthXml.child(element, child);
        return holder.isPresent() ? TruthXml.points(holder.get(), "points") : List.of();
    }
}
