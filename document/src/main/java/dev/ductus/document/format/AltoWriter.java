package dev.ductus.document.format;

import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Provenance;
import dev.ductus.document.Reading;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.XMLConstants;

/** Writes ALTO 4.4. */
final class AltoWriter {
    private static final String NAMESPACE = "http://www.loc.gov/standards/alto/ns-v4#";

    private final XmlWriter xml;

    AltoWriter(Writer out) throws IOException {
        xml = new XmlWriter(out);
    }

    void write(Document document, OutputOptions options) throws IOException {
        xml.start(
                "alto",
                "xmlns",
                NAMESPACE,
                "xmlns:xsi",
                XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI,
                "xsi:schemaLocation",
                NAMESPACE + " http://www.loc.gov/standards/alto/v4/alto-4-4.xsd",
                "SCHEMAVERSION",
                "4.4");
        xml.start("Description");
        xml.leaf("MeasurementUnit", "pixel");
        xml.start("sourceImageInformation");
        xml.leaf(
                "fileName",
                document.pages().size() == 1
                        ? options.imageName(document, document.pages().get(0).number())
                        : document.name());
        xml.end();
        List<Provenance> steps = Provenance.of(document.pages());
        for (int i = 0; i < Math.max(1, steps.size()); i++) {
            processing(i, steps.isEmpty() ? Provenance.UNKNOWN : steps.get(i));
        }
        xml.end();
        xml.start("Layout");
        for (Page page : document.pages()) {
            page(page, steps.indexOf(page.provenance()));
        }
        xml.end();
        xml.end();
    }

    private void processing(int step, Provenance provenance) throws IOException {
        xml.start("Processing", "ID", stepId(step));
        xml.leaf("processingCategory", "contentGeneration");
        if (provenance.isKnown()) {
            xml.leaf("processingStepSettings", provenance.toString());
        }
        xml.start("processingSoftware");
        xml.leaf("softwareName", "Ductus");
        xml.leaf("softwareVersion", Formats.VERSION);
        xml.end();
        xml.end();
    }

    private static String stepId(int step) {
        return step == 0 ? "ductus" : "ductus" + (step + 1);
    }

    /** {@code step} is the index of the processing step that read the page, or -1. */
    private void page(Page page, int step) throws IOException {
        String id = "p" + page.number();
        xml.start(
                "Page",
                "ID",
                id,
                "PHYSICAL_IMG_NR",
                page.number(),
                "WIDTH",
                page.width(),
                "HEIGHT",
                page.height(),
                "LANG",
                page.language(),
                "ROTATION",
                page.rotationDegrees() == 0 ? "" : 360 - page.rotationDegrees(),
                "PC",
                page.regions().isEmpty() ? "" : page.confidence(),
                "PROCESSINGREFS",
                step < 0 ? "" : stepId(step),
                "QUALITY_DETAIL",
                String.join("; ", page.problems()));
        xml.start("PrintSpace", placed(id + "s", new Box(0, 0, page.width(), page.height())));
        HyphenatedWords hyphenated = new HyphenatedWords(page);
        for (int r = 0; r < page.regions().size(); r++) {
            Region region = page.regions().get(r);
            String regionId = id + "r" + (r + 1);
            if (region.isTable()) {
                table(region, regionId, hyphenated);
            } else {
                block(region, regionId, hyphenated);
            }
        }
        xml.end();
        xml.end();
    }

    /** The cells are not nested in a ComposedBlock, since kraken looks for lines only in a page's own blocks. */
    private void table(Region table, String id, HyphenatedWords hyphenated) throws IOException {
        for (CellRegion cell : CellRegion.of(table)) {
            block(cell.region(), cell.id(id), hyphenated);
        }
    }

    private void block(Region region, String id, HyphenatedWords hyphenated) throws IOException {
        xml.start("TextBlock", placed(id, region.box()));
        for (int l = 0; l < region.lines().size(); l++) {
            line(region.lines().get(l), id + "l" + (l + 1), hyphenated);
        }
        xml.end();
    }

    private void line(Line line, String id, HyphenatedWords hyphenated) throws IOException {
        xml.start(
                "TextLine",
                placed(
                        id,
                        line.box(),
                        "BASELINE",
                        points(line.baseline()),
                        "CS",
                        line.checked() ? "true" : "",
                        "BASEDIRECTION",
                        line.isRightToLeft() ? "rtl" : ""));
        xml.startInline("Shape");
        xml.empty("Polygon", "POINTS", points(line.outline()));
        xml.end();
        for (int w = 0; w < line.words().size(); w++) {
            if (w > 0) {
                xml.empty(
                        "SP",
                        placed(
                                "",
                                gap(
                                        line.words().get(w - 1).box(),
                                        line.words().get(w).box())));
            }
            Word word = line.words().get(w);
            word(word, id + "w" + (w + 1), hyphenated);
            if (hyphenated.isFirstHalf(word)) {
                xml.empty("HYP", placed("", lastCharacter(word, line), "CONTENT", "-"));
            }
        }
        xml.end();
    }

    private void word(Word word, String id, HyphenatedWords hyphenated) throws IOException {
        boolean broken = hyphenated.isFirstHalf(word);
        Object[] attributes = placed(
                id,
                word.box(),
                "CONTENT",
                broken ? HyphenatedWords.stem(word) : word.text(),
                "WC",
                word.confidence(),
                "SUBS_TYPE",
                broken ? "HypPart1" : hyphenated.isSecondHalf(word) ? "HypPart2" : "",
                "SUBS_CONTENT",
                hyphenated.whole(word));
        List<Reading> alternatives = hyphenated.alternatives(word);
        if (alternatives.isEmpty()) {
            xml.empty("String", attributes);
        } else {
            xml.start("String", attributes);
            for (Reading reading : alternatives) {
                xml.leaf(
                        "ALTERNATIVE",
                        reading.text(),
                        "PURPOSE",
                        "probability " + XmlWriter.number(reading.probability()));
            }
            xml.end();
        }
    }

    /** The space between two words. It lies within their joint box, and is a pixel wide where they overlap. */
    private static Box gap(Box one, Box other) {
        Box both = one.union(other);
        int left = Math.min(one.right(), other.right());
        int right = Math.max(one.x(), other.x());
        int top = Math.min(one.bottom(), other.bottom());
        int bottom = Math.max(one.y(), other.y());
        if (bottom - top > Math.max(0, right - left)) {
            return new Box(both.x(), top, both.width(), bottom - top);
        }
        return right > left
                ? new Box(left, both.y(), right - left, both.height())
                : new Box(Math.max(both.x(), left - 1), both.y(), 1, both.height());
    }

    /** The end of a word's box in the direction of reading, as large as one of its characters on average. */
    private static Box lastCharacter(Word word, Line line) {
        Box box = word.box();
        int width = Math.max(1, box.width() / word.text().length());
        int height = Math.max(1, box.height() / word.text().length());
        return switch (Math.floorMod(Math.round(line.angleDegrees() / 90) + (line.isRightToLeft() ? 2 : 0), 4)) {
            case 0 -> new Box(box.right() - width, box.y(), width, box.height());
            case 1 -> new Box(box.x(), box.bottom() - height, box.width(), height);
            case 2 -> new Box(box.x(), box.y(), width, box.height());
            default -> new Box(box.x(), box.y(), box.width(), height);
        };
    }

    /** ALTO also allows "x,y x,y", which eScriptorium does not read. */
    private static String points(List<Point> points) {
        return XmlWriter.points(points).replace(',', ' ');
    }

    private static Object[] placed(String id, Box box, Object... more) {
        return Stream.concat(
                        Stream.of(
                                "ID",
                                id,
                                "HPOS",
                                box.x(),
                                "VPOS",
                                box.y(),
                                "WIDTH",
                                box.width(),
                                "HEIGHT",
                                box.height()),
                        Arrays.stream(more))
                .toArray();
    }
}
