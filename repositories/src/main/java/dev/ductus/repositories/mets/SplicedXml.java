package dev.ductus.repositories.mets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.truth.TruthXml;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/** An XML file into which text is inserted, while each of its own bytes stays as it is. */
final class SplicedXml {
    /** In well-formed XML with no DOCTYPE, each "<" outside these first three begins a tag. */
    private static final Pattern MARKUP =
            Pattern.compile("(?s)<!--.*?-->|<!\\[CDATA\\[.*?]]>|<\\?.*?\\?>|(<(?:[^>\"']++|\"[^\"]*+\"|'[^']*+')*+>)");

    private final Element root;

    /** An encoding that gives every byte back, and in which the file's markup can be read. */
    private final Charset transparent;

    private final String text;
    private final Map<Element, Integer> starts = new HashMap<>();
    private final Map<Element, Integer> ends = new HashMap<>();
    private final Map<Integer, String> insertions = new TreeMap<>();

    /** The places of the slashes of empty-element tags that have gained content. */
    private final Set<Integer> droppedSlashes = new HashSet<>();

    SplicedXml(Path file, byte[] bytes, Charset legacy) throws UnreadableException {
        root = TruthXml.parse(file.toString(), TruthXml.text(file, bytes, legacy));
        transparent = Stream.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)
                .filter(charset ->
                        new String(bytes, 0, Math.min(200, bytes.length), charset).matches("(?s)\uFEFF?\\s*<.*"))
                .findFirst()
                .orElse(ISO_8859_1);
        text = new String(bytes, transparent);
        Iterator<Element> elements = Stream.concat(Stream.of(root), TruthXml.descendants(root, "*").stream())
                .iterator();
        Deque<Element> open = new ArrayDeque<>();
        for (Matcher markup = MARKUP.matcher(text); markup.find(); ) {
            String tag = Objects.requireNonNullElse(markup.group(1), "");
            if (!tag.isEmpty() && !tag.startsWith("</") && elements.hasNext()) {
                open.push(elements.next());
                starts.put(open.element(), markup.start());
            }
            if ((tag.startsWith("</") || tag.endsWith("/>")) && !open.isEmpty()) {
                ends.put(open.pop(), markup.end());
            }
        }
        if (elements.hasNext() || !open.isEmpty() || !Arrays.equals(text.getBytes(transparent), bytes)) {
            throw new UnreadableException(file, "its encoding cannot be kept; save it as UTF-8");
        }
    }

    Element root() {
        return root;
    }

    /** Inserts lines of markup after an element, indented as it is. They must be ASCII. */
    void insertAfter(Element element, List<String> lines) {
        int start = Objects.requireNonNull(starts.get(element));
        int from = start;
        while (from > 0 && (text.charAt(from - 1) == ' ' || text.charAt(from - 1) == '\t')) {
            from--;
        }
        String lineStart = (text.startsWith("\r\n", from - 2) ? "\r\n" : "\n") + text.substring(from, start);
        insertions.merge(
                Objects.requireNonNull(ends.get(element)),
                lines.stream().map(line -> lineStart + line).collect(Collectors.joining()),
                String::concat);
    }

    /** Inserts lines of markup as an element's last content. */
    void append(Element element, List<String> lines) {
        List<Element> children = TruthXml.descendants(element, "*").stream()
                .filter(child -> child.getParentNode().equals(element))
                .toList();
        int end = Objects.requireNonNull(ends.get(element));
        if (!children.isEmpty()) {
            insertAfter(children.get(children.size() - 1), lines);
        } else if (text.startsWith("/>", end - 2)) {
            insertions.put(end - 2, ">" + String.join("\n", lines) + "</" + element.getTagName());
            droppedSlashes.add(end - 2);
        } else {
            insertions.merge(text.lastIndexOf('<', end - 1), String.join("\n", lines), String::concat);
        }
    }

    /** A text as an attribute's value, in ASCII. */
    static String quoted(String value) {
        return value.codePoints()
                .mapToObj(c -> c < ' ' || c > '~' || "<>&\"".indexOf(c) >= 0 ? "&#" + c + ";" : Character.toString(c))
                .collect(Collectors.joining("", "\"", "\""));
    }

    byte[] bytes() {
        StringBuilder spliced = new StringBuilder();
        int from = 0;
        for (Map.Entry<Integer, String> insertion : insertions.entrySet()) {
            spliced.append(text, from, insertion.getKey()).append(insertion.getValue());
            from = insertion.getKey() + (droppedSlashes.contains(insertion.getKey()) ? 1 : 0);
        }
        return spliced.append(text, from, text.length()).toString().getBytes(transparent);
    }
}
