package dev.ductus.document.truth;

import dev.ductus.document.Point;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.input.TextFiles;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Parses users' XML without touching anything outside the file, and walks it whatever its namespace. Not public API. */
public final class TruthXml {
    private static final Pattern DECLARED_ENCODING = Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([^\"']+)");

    private TruthXml() {}

    static Element parse(Path file, Charset legacy) throws UnreadableException {
        return parse(file.toString(), text(file, TextFiles.bytes(file), legacy));
    }

    /** Editors change a file's encoding and leave its declaration, so the bytes count first. */
    public static String text(Path file, byte[] bytes, Charset legacy) throws UnreadableException {
        return TextFiles.decode(file, bytes, declaredLegacyEncoding(file, bytes).orElse(legacy));
    }

    /** {@code file} names the text in an error. */
    public static Element parse(String file, String text) throws UnreadableException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            // Deeper nesting would overflow the stack of the DOM's own recursion.
            factory.setAttribute("jdk.xml.maxElementDepth", "200");
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new InputSource(new StringReader(text.stripLeading())))
                    .getDocumentElement();
        } catch (SAXParseException e) {
            String cause = text.contains("<!DOCTYPE")
                    ? "a DOCTYPE is not accepted, since it can pull in other files; remove it"
                    : "not well-formed XML: " + e.getMessage();
            throw new UnreadableException(file, "line " + e.getLineNumber() + ": " + cause);
        } catch (ParserConfigurationException | SAXException | IOException e) {
            throw new UnreadableException(file, e);
        }
    }

    private static Optional<Charset> declaredLegacyEncoding(Path file, byte[] bytes) throws UnreadableException {
        Matcher declared = DECLARED_ENCODING.matcher(
                new String(bytes, 0, Math.min(200, bytes.length), StandardCharsets.ISO_8859_1));
        if (!declared.lookingAt() || declared.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")) {
            return Optional.empty();
        }
        try {
            return Optional.of(Charset.forName(declared.group(1)));
        } catch (IllegalArgumentException e) {
            throw new UnreadableException(
                    file, "declares the unknown encoding " + declared.group(1) + "; save it as UTF-8");
        }
    }

    public static List<Element> descendants(Element parent, String name) {
        NodeList nodes = parent.getElementsByTagNameNS("*", name);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    public static List<Element> children(Element parent, String... names) {
        List<Element> children = new ArrayList<>();
        for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element element && List.of(names).contains(element.getLocalName())) {
                children.add(element);
            }
        }
        return children;
    }

    static Optional<Element> child(Element parent, String name) {
        return children(parent, name).stream().findFirst();
    }

    /** An attribute's number; 0 where it is absent. */
    static double number(Element element, String attribute) throws IOException {
        double[] numbers = numbers(element, attribute);
        if (numbers.length > 1) {
            throw notNumbers(element, attribute, "one number");
        }
        return numbers.length == 0 ? 0 : numbers[0];
    }

    /** The probability at the end of an attribute, as in "0.5" or "probability 0.5"; the fallback where there is none. */
    static double probability(Element element, String attribute, double fallback) {
        String number = element.getAttribute(attribute).strip().replaceFirst("^probability ", "");
        return number.matches("0(\\.[0-9]+)?|1(\\.0+)?") ? Double.parseDouble(number) : fallback;
    }

    /** A number that is the same for elements with the same parent. {@code seen} collects the parents. */
    static int numberOfParent(Element element, Map<Node, Integer> seen) {
        return seen.computeIfAbsent(element.getParentNode(), unseen -> seen.size());
    }

    /** An attribute's coordinates, as "x,y x,y" or "x y x y". */
    static List<Point> points(Element element, String attribute) throws IOException {
        double[] numbers = numbers(element, attribute);
        if (numbers.length % 2 != 0) {
            throw notNumbers(element, attribute, "pairs of numbers");
        }
        return IntStream.range(0, numbers.length / 2)
                .mapToObj(i -> new Point(numbers[2 * i], numbers[2 * i + 1]))
                .toList();
    }

    static double[] numbers(Element element, String attribute) throws IOException {
        try {
            double[] numbers = Pattern.compile("[,\\s]+")
                    .splitAsStream(element.getAttribute(attribute))
                    .filter(part -> !part.isEmpty())
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            if (Arrays.stream(numbers).allMatch(number -> Math.abs(number) < 1e6)) {
                return numbers;
            }
        } catch (NumberFormatException e) {
            throw notNumbers(element, attribute, "numbers");
        }
        throw notNumbers(element, attribute, "numbers that fit a page");
    }

    private static IOException notNumbers(Element element, String attribute, String expected) {
        return new IOException(String.format(
                "%s has %s=\"%.60s\", where %s should be",
                element.getLocalName(), attribute, element.getAttribute(attribute), expected));
    }
}
