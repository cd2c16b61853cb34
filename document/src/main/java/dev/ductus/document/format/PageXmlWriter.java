package dev.ductus.document.format;

import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Provenance;
import dev.ductus.document.Reading;
import dev.ductus.document.Region;
import dev.ductus.document.TableCell;
import dev.ductus.document.Word;
import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/** Writes PAGE XML 2019. */
final class PageXmlWriter {
    private static final String NAMESPACE = "http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15";

    private final XmlWriter xml;

    private final boolean inlineAlternatives;

    PageXmlWriter(Writer out, boolean inlineAlternatives) throws IOException {
        this.inlineAlternatives = inlineAlternatives;
        xml = new XmlWriter(out);
    }

    void write(Document document, OutputOptions options) throws IOException {
        if (document.pages().size() != 1) {
            throw new IllegalArgumentException(
                    "PAGE XML holds one page, not " + document.pages().size());
        }
        Page page = document.pages().get(0);
        String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
        xml.start(
                "PcGts",
                "pcGtsId",
                options.fileId(),
                "xmlns",
                NAMESPACE,
                "xmlns:xsi",
                XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI,
                "xsi:schemaLocation",
                NAMESPACE + " " + NAMESPACE + "/pagecontent.xsd");
        xml.start("Metadata");
        xml.leaf("Creator", "Ductus " + Formats.VERSION);
        xml.leaf("Created", now);
        xml.leaf("LastChange", now);
        if (!page.problems().isEmpty()) {
            xml.leaf("Comments", String.join("; ", page.problems()));
        }
        if (page.provenance().isKnown()) {
            processingStep(page.provenance());
        }
        xml.end();
        // PAGE states the clockwise turn that would set the page right, from -180 to 180.
        double correction = Math.IEEEremainder(-page.rotationDegrees() - page.skewDegrees(), 360);
        xml.start(
                "Page",
                "imageFilename",
                options.imageName(document, page.number()),
                "imageWidth",
                page.width(),
                "imageHeight",
                page.height(),
                "orientation",
                correction == -180 ? 180.0 : correction);
        readingOrder(page.regions());
        for (int r = 0; r < page.regions().size(); r++) {
            Region region = page.regions().get(r);
            if (region.isTable()) {
                table(region, "r" + (r + 1));
            } else {
                region(region, "r" + (r + 1), null);
            }
        }
        xml.end();
        xml.end();
    }

    /** OCR-D's processors record themselves in this form. */
    private void processingStep(Provenance provenance) throws IOException {
        xml.start("MetadataItem", "type", "processingStep", "name", "recognition/text-recognition", "value", "ductus");
        xml.start("Labels", "externalId", "parameters");
        for (Map.Entry<String, String> entry : provenance.entries().entrySet()) {
            xml.empty("Label", "type", entry.getKey(), "value", entry.getValue());
        }
        xml.end();
        xml.end();
    }

    private void readingOrder(List<Region> regions) throws IOException {
        if (!regions.isEmpty()) {
            xml.start("ReadingOrder");
            xml.start("OrderedGroup", "id", "order");
            int index = 0;
            for (int r = 0; r < regions.size(); r++) {
                String id = "r" + (r + 1);
                for (String part : regions.get(r).isTable()
                        ? CellRegion.of(regions.get(r)).stream()
                                .map(cell -> cell.id(id))
                                .toList()
                        : List.of(id)) {
                    xml.empty("RegionRefIndexed", "index", index++, "regionRef", part);
                }
            }
            xml.end();
            xml.end();
        }
    }

    /** The cells follow their table and are not nested in it, since kraken looks for lines only in a page's own regions. */
    private void table(Region table, String id) throws IOException {
        List<List<String>> rows = table.rows();
        xml.start(
                "TableRegion",
                "id",
                id,
                "rows",
                rows.size(),
                "columns",
                rows.get(0).size());
        boxAround(table.lines().stream().map(LineHull::of).toList());
        xml.end();
        for (CellRegion cell : CellRegion.of(table)) {
            region(cell.region(), cell.id(id), cell.cell());
        }
    }

    private void boxAround(List<List<Point>> hulls) throws IOException {
        xml.empty(
                "Coords",
                "points",
                XmlWriter.points(Box.around(hulls.stream().flatMap(List::stream).toList())
                        .corners()));
    }

    private void region(Region region, String id, @Nullable TableCell cell) throws IOException {
        xml.start("TextRegion", "id", id);
        List<List<Point>> hulls = region.lines().stream().map(LineHull::of).toList();
        boxAround(hulls);
        if (cell != null) {
            xml.startInline("Roles");
            xml.empty("TableCellRole", "rowIndex", cell.row(), "columnIndex", cell.column());
            xml.end();
        }
        for (int l = 0; l < region.lines().size(); l++) {
            Line line = region.lines().get(l);
            String lineId = id + "l" + (l + 1);
            xml.start(
                    "TextLine",
                    "id",
                    lineId,
                    "custom",
                    line.checked() ? "checked {value:true;}" : "",
                    "readingDirection",
                    line.isRightToLeft() ? "right-to-left" : "");
            xml.empty("Coords", "points", XmlWriter.points(hulls.get(l)));
            xml.empty("Baseline", "points", XmlWriter.points(LineHull.baseline(line)));
            for (int w = 0; w < line.words().size(); w++) {
                word(line.words().get(w), lineId + "w" + (w + 1));
            }
            text(line.text());
            xml.end();
        }
        text(region.text());
        xml.end();
    }

    private void word(Word word, String id) throws IOException {
        xml.start("Word", "id", id);
        xml.empty("Coords", "points", XmlWriter.points(word.box().corners()));
        text(word.text(), "index", 1, "conf", word.confidence());
        if (inlineAlternatives) {
            for (int i = 0; i < word.alternatives().size(); i++) {
                Reading reading = word.alternatives().get(i);
                text(reading.text(), "index", i + 2, "conf", reading.probability());
            }
        } else if (!word.alternatives().isEmpty()) {
            xml.start("UserDefined");
            for (Reading reading : word.alternatives()) {
                xml.empty(
                        "UserAttribute",
                        "name",
                        "alternative",
                        "value",
                        reading.text(),
                        "description",
                        "probability " + XmlWriter.number(reading.probability()));
            }
            xml.end();
        }
        xml.end();
    }

    private void text(String text, Object... attributes) throws IOException {
        xml.startInline("TextEquiv", attributes);
        xml.leaf("Unicode", text);
        xml.end();
    }
}
