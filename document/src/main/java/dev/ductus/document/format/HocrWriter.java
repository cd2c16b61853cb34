package dev.ductus.document.format;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Reading;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;

/** Writes hOCR 1.2, as XHTML. */
final class HocrWriter {
    private static final String SOFT_HYPHEN = "\u00AD";

    private final XmlWriter xml;

    private final boolean inlineAlternatives;

    HocrWriter(Writer out, boolean inlineAlternatives) throws IOException {
        this.inlineAlternatives = inlineAlternatives;
        xml = new XmlWriter(out);
    }

    void write(Document document, OutputOptions options) throws IOException {
        xml.doctype("html");
        xml.start("html", "xmlns", "http://www.w3.org/1999/xhtml");
        xml.start("head");
        xml.leaf("title", document.name());
        xml.empty("meta", "http-equiv", "Content-Type", "content", "text/html; charset=utf-8");
        xml.empty("meta", "name", "ocr-system", "content", "Ductus " + Formats.VERSION);
        xml.empty(
                "meta",
                "name",
                "ocr-capabilities",
                "content",
                "ocr_page ocr_carea ocr_par ocr_line ocrx_word ocrp_lang ocrp_poly ocrp_nlp ocrp_wconf");
        xml.empty(
                "meta",
                "name",
                "ocr-number-of-pages",
                "content",
                document.pages().size());
        xml.end();
        xml.start("body");
        for (Page page : document.pages()) {
            page(options.imageName(document, page.number()), page);
        }
        xml.end();
        xml.end();
    }

    private void page(String imageName, Page page) throws IOException {
        // hOCR has no escapes, and its readers split properties at any semicolon.
        String image = imageName.replace("%", "%25").replace("\"", "%22").replace(";", "%3B");
        String resolution = page.dpi() > 0 ? "; scan_res " + Math.round(page.dpi()) + " " + Math.round(page.dpi()) : "";
        // IiifPrint finds the page's size only if the image comes first.
        String title = "image \"" + image + "\"; " + bbox(new Box(0, 0, page.width(), page.height())) + "; ppageno "
                + (page.number() - 1) + resolution;
        xml.start(
                "div",
                "class",
                "ocr_page",
                "id",
                "page_" + page.number(),
                "title",
                title,
                "lang",
                page.language(),
                "data-provenance",
                page.provenance().toString(),
                "data-problems",
                String.join("; ", page.problems()));
        HyphenatedWords hyphenated = new HyphenatedWords(page);
        for (int r = 0; r < page.regions().size(); r++) {
            Region region = page.regions().get(r);
            String id = page.number() + "_" + (r + 1);
            xml.start("div", "class", "ocr_carea", "id", "block_" + id, "title", bbox(region.box()));
            xml.start("p", "class", "ocr_par", "id", "par_" + id, "title", bbox(region.box()));
            for (int l = 0; l < region.lines().size(); l++) {
                line(region.lines().get(l), id + "_" + (l + 1), hyphenated);
            }
            xml.end();
            xml.end();
        }
        xml.end();
    }

    private void line(Line line, String id, HyphenatedWords hyphenated) throws IOException {
        String title = bbox(line.box()) + "; " + direction(line) + "; poly "
                + XmlWriter.points(line.outline()).replace(',', ' ');
        xml.startInline(
                "span",
                "class",
                "ocr_line",
                "id",
                "line_" + id,
                "title",
                title,
                "data-checked",
                line.checked() ? "true" : "",
                "dir",
                line.isRightToLeft() ? "rtl" : "");
        for (int w = 0; w < line.words().size(); w++) {
            xml.text(w == 0 ? "" : " ");
            word(line.words().get(w), id + "_" + (w + 1), hyphenated);
        }
        xml.end();
    }

    private void word(Word word, String id, HyphenatedWords hyphenated) throws IOException {
        List<Reading> alternatives = hyphenated.alternatives(word);
        xml.start(
                "span",
                "class",
                "ocrx_word",
                "id",
                "word_" + id,
                "title",
                bbox(word.box()) + "; x_wconf " + Math.round(100 * word.confidence()),
                "data-alternatives",
                inlineAlternatives ? "" : json(word.alternatives()));
        if (alternatives.isEmpty() || !inlineAlternatives) {
            xml.text(hyphenated.isFirstHalf(word) ? HyphenatedWords.stem(word) + SOFT_HYPHEN : word.text());
        } else {
            xml.start("span", "class", "alternatives");
            xml.leaf("ins", word.text(), "class", "alt", "title", nlp(word.confidence()));
            for (Reading reading : alternatives) {
                xml.leaf("del", reading.text(), "class", "alt", "title", nlp(reading.probability()));
            }
            xml.end();
        }
        xml.end();
    }

    /** The baseline's slope and its offset from the box's bottom left corner; for turned writing, its angle instead. */
    private static String direction(Line line) {
        if (Math.abs(line.angleDegrees()) > 45) {
            return "textangle " + Math.floorMod(-Math.round(line.angleDegrees()), 360);
        }
        double slope = Math.tan(Math.toRadians(line.angleDegrees()));
        Box box = line.box();
        double offset = line.baseline().stream()
                        .mapToDouble(point -> point.y() - slope * (point.x() - box.x()))
                        .average()
                        .orElseThrow()
                - box.bottom();
        return "baseline " + XmlWriter.number(slope) + " " + Math.round(offset);
    }

    /** Readings as in the JSON result; an empty string for none. */
    private static String json(List<Reading> readings) {
        JsonArray array = new JsonArray();
        for (Reading reading : readings) {
            JsonObject object = new JsonObject();
            object.addProperty("text", reading.text());
            object.addProperty("probability", new BigDecimal(XmlWriter.number(reading.probability())));
            array.add(object);
        }
        return readings.isEmpty() ? "" : array.toString();
    }

    private static String nlp(double probability) {
        return "nlp " + XmlWriter.number(-Math.log(Math.max(probability, 1e-4)));
    }

    private static String bbox(Box box) {
        return "bbox " + box.x() + " " + box.y() + " " + box.right() + " " + box.bottom();
    }
}
