package dev.ductus.document.truth;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Reading;
import dev.ductus.document.Region;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.Word;
import dev.ductus.document.input.TextFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/** Reads back the hOCR that Ductus wrote, for folders of earlier releases that hold no fuller format. */
public final class HocrResults {

    private HocrResults() {}

    public static List<Page> read(Path file) throws UnreadableException {
        // The parser refuses any document type, and Ductus writes an empty one.
        String text = TextFiles.read(file, UTF_8).replaceFirst("<!DOCTYPE html>", "");
        try {
            return ofClass(TruthXml.parse(file.toString(), text), "ocr_page")
                    .map(HocrResults::page)
                    .toList();
        } catch (RuntimeException e) {
            throw new UnreadableException(file, "it is not hOCR as Ductus writes it");
        }
    }

    private static Page page(Element page) {
        Box frame = box(page);
        double[] resolution = numbers(page, "scan_res");
        return new Page(
                (int) numbers(page, "ppageno")[0] + 1,
                Page.Origin.RECOGNISED,
                frame.width(),
                frame.height(),
                resolution.length == 0 ? 0 : resolution[0],
                0,
                0,
                page.getAttribute("lang"),
                ofClass(page, "ocr_carea")
                        .map(area -> new Region(
                                ofClass(area, "ocr_line").map(HocrResults::line).toList()))
                        .toList(),
                Stream.of(page.getAttribute("data-problems"))
                        .filter(problem -> !problem.isEmpty())
                        .toList());
    }

    private static Line line(Element line) {
        Box box = box(line);
        double[] stated = numbers(line, "baseline");
        double start = box.bottom() + (stated.length == 2 ? stated[1] : 0);
        double end = start + (stated.length == 2 ? stated[0] * box.width() : 0);
        return new Line(
                ofClass(line, "ocrx_word").map(HocrResults::word).toList(),
                List.of(new Point(box.x(), start), new Point(box.right(), Math.rint(end))),
                box.corners());
    }

    private static Word word(Element word) {
        String others = word.getAttribute("data-alternatives");
        Element main = TruthXml.descendants(word, "ins").stream().findFirst().orElse(word);
        return new Word(
                main.getTextContent().replace('\u00AD', '-'),
                box(word),
                numbers(word, "x_wconf")[0] / 100,
                JsonParser.parseString(others.isEmpty() ? "[]" : others).getAsJsonArray().asList().stream()
                        .map(JsonElement::getAsJsonObject)
                        .map(other -> new Reading(
                                other.get("text").getAsString(),
                                other.get("probability").getAsDouble()))
                        .toList());
    }

    private static Box box(Element element) {
        double[] edges = numbers(element, "bbox");
        return Box.around(List.of(new Point(edges[0], edges[1]), new Point(edges[2], edges[3])));
    }

    private static double[] numbers(Element element, String property) {
        return Stream.of(element.getAttribute("title").split("; ", -1))
                .filter(part -> part.startsWith(property + " "))
                .flatMap(part -> Stream.of(part.split(" ", -1)).skip(1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static Stream<Element> ofClass(Element parent, String name) {
        return TruthXml.descendants(parent, "*").stream()
                .filter(element -> element.getAttribute("class").equals(name));
    }
}
