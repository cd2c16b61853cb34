package dev.ductus.document.format;

import dev.ductus.document.Point;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Writes indented XML in which any text stays text. The JDK's stream writer would let through characters that XML
 * forbids, and loses tabs and line ends in attributes. Not public API.
 */
public final class XmlWriter {
    private final Writer out;
    private final Deque<String> open = new ArrayDeque<>();
    /** The depth from which no white space may be added; 0 outside such an element. */
    private int inlineDepth;

    public XmlWriter(Writer out) throws IOException {
        this.out = out;
        out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    }

    /** A number with at most three decimals and no trailing zeros. */
    static String number(double value) {
        return BigDecimal.valueOf(Math.round(value * 1000), 3)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Points as "x,y x,y", in whole pixels. */
    public static String points(List<Point> points) {
        return points.stream()
                .map(point -> Math.round(point.x()) + "," + Math.round(point.y()))
                .collect(Collectors.joining(" "));
    }

    static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        text.codePoints().forEach(c -> {
            switch (c) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '"' -> escaped.append("&quot;");
                case '\t', '\n', '\r' -> escaped.append("&#").append(c).append(';');
                default ->
                    escaped.appendCodePoint(
                            c < 0x20 || (c >= 0xD800 && c <= 0xDFFF) || c == 0xFFFE || c == 0xFFFF ? 0xFFFD : c);
            }
        });
        return escaped.toString();
    }

    public void doctype(String declaration) throws IOException {
        out.write("\n<!DOCTYPE " + declaration + ">");
    }

    /** Opens an element. Attributes are names and values in turn; one whose value is empty is left out. */
    public void start(String name, Object... attributes) throws IOException {
        tag(name, attributes, ">");
        open.push(name);
    }

    /** Opens an element in which white space would count as content. */
    void startInline(String name, Object... attributes) throws IOException {
        start(name, attributes);
        inlineDepth = inlineDepth == 0 ? open.size() : inlineDepth;
    }

    public void empty(String name, Object... attributes) throws IOException {
        tag(name, attributes, "/>");
    }

    /** A whole element with text in it. */
    public void leaf(String name, String text, Object... attributes) throws IOException {
        startInline(name, attributes);
        text(text);
        end();
    }

    void text(String text) throws IOException {
        out.write(escape(text));
    }

    public void end() throws IOException {
        String name = open.pop();
        newLine();
        out.write("</" + name + (open.isEmpty() ? ">\n" : ">"));
        inlineDepth = inlineDepth > open.size() ? 0 : inlineDepth;
    }

    private void tag(String name, Object[] attributes, String close) throws IOException {
        newLine();
        out.write("<" + name);
        for (int i = 0; i < attributes.length; i += 2) {
            String value = attributes[i + 1] instanceof Double decimal ? number(decimal) : attributes[i + 1].toString();
            if (!value.isEmpty()) {
                out.write(" " + attributes[i] + "=\"" + escape(value) + "\"");
            }
        }
        out.write(close);
    }

    private void newLine() throws IOException {
        if (inlineDepth == 0) {
            out.write("\n" + " ".repeat(open.size()));
        }
    }
}
