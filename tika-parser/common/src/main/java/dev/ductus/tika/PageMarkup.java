package dev.ductus.tika;

import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import java.util.List;
import org.apache.tika.sax.XHTMLContentHandler;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;

/** Writes a page's text as XHTML. Boxes take hOCR's classes and titles. */
final class PageMarkup {
    private PageMarkup() {}

    static void write(List<Region> regions, Page page, boolean wordBoxes, XHTMLContentHandler xhtml)
            throws SAXException {
        if (regions.isEmpty()) {
            return;
        }
        if (wordBoxes) {
            start("div", "ocr", bbox(new Box(0, 0, page.width(), page.height())), xhtml);
        } else {
            xhtml.startElement("div", "class", "ocr");
        }
        for (Region region : regions) {
            if (wordBoxes) {
                writeWithBoxes(region, xhtml);
            } else {
                xhtml.element("p", region.text());
            }
        }
        xhtml.endElement("div");
    }

    private static void writeWithBoxes(Region region, XHTMLContentHandler xhtml) throws SAXException {
        xhtml.startElement("p");
        String lineEnd = "";
        for (Line line : region.lines()) {
            xhtml.characters(lineEnd);
            start("span", "ocr_line", bbox(line.box()), xhtml);
            String space = "";
            for (Word word : line.words()) {
                xhtml.characters(space);
                start(
                        "span",
                        "ocrx_word",
                        bbox(word.box()) + "; x_wconf " + Math.round(100 * word.confidence()),
                        xhtml);
                xhtml.characters(word.text());
                xhtml.endElement("span");
                space = " ";
            }
            xhtml.endElement("span");
            lineEnd = "\n";
        }
        xhtml.endElement("p");
    }

    private static void start(String element, String cssClass, String title, XHTMLContentHandler xhtml)
            throws SAXException {
        AttributesImpl attributes = new AttributesImpl();
        attributes.addAttribute("", "class", "class", "CDATA", cssClass);
        attributes.addAttribute("", "title", "title", "CDATA", title);
        xhtml.startElement(element, attributes);
    }

    private static String bbox(Box box) {
        return "bbox " + box.x() + " " + box.y() + " " + box.right() + " " + box.bottom();
    }
}
