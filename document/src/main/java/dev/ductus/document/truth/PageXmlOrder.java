package dev.ductus.document.truth;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** The order in which a page of PAGE XML is to be read. */
final class PageXmlOrder {
    private static final Pattern CUSTOM_INDEX = Pattern.compile("readingOrder\\s*\\{[^}]*index:\\s*([0-9]{1,9})");

    private PageXmlOrder() {}

    /** The page's elements by its ReadingOrder. Where that is silent, siblings go by their own indexes, and then by the file. */
    static List<Element> elements(Element page) {
        Map<String, Integer> ranks = new HashMap<>();
        TruthXml.children(page, "ReadingOrder").stream()
                .flatMap(order -> walk(order).stream())
                .filter(member -> member.hasAttribute("regionRef"))
                .forEach(member -> ranks.putIfAbsent(member.getAttribute("regionRef"), ranks.size()));
        List<Element> elements = walk(page);
        elements.sort(Comparator.comparingInt(element -> rank(element, ranks)));
        return elements;
    }

    /** An element's descendants, depth first. */
    private static List<Element> walk(Element root) {
        List<Element> all = new ArrayList<>();
        Deque<Element> waiting = new ArrayDeque<>(List.of(root));
        while (!waiting.isEmpty()) {
            List<Element> children = new ArrayList<>();
            all.add(waiting.element());
            for (Node node = waiting.pop().getFirstChild(); node != null; node = node.getNextSibling()) {
                if (node instanceof Element child) {
                    children.add(child);
                }
            }
            children.sort(Comparator.comparingInt(PageXmlOrder::index));
            Collections.reverse(children);
            children.forEach(waiting::push);
        }
        return all.subList(1, all.size());
    }

    /** The place among its siblings that an element states. Transkribus has it in {@code custom}. */
    private static int index(Element element) {
        Matcher custom = CUSTOM_INDEX.matcher(element.getAttribute("custom"));
        String index =
                custom.find() ? custom.group(1) : element.getAttribute("index").strip();
        return index.matches("-?[0-9]{1,9}") ? Integer.parseInt(index) : Integer.MAX_VALUE;
    }

    private static int rank(Element element, Map<String, Integer> ranks) {
        for (Node node = element; node instanceof Element region; node = node.getParentNode()) {
            Integer rank = ranks.get(region.getAttribute("id"));
            if (rank != null) {
                return rank;
            }
        }
        return Integer.MAX_VALUE;
    }
}
