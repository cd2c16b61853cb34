package dev.ductus.document.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.input.Description;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentCatalog;
import org.apache.pdfbox.pdmodel.PDDocumentInformation;
import org.apache.pdfbox.pdmodel.common.PDMetadata;
import org.apache.pdfbox.pdmodel.common.PDPageLabelRange;
import org.apache.pdfbox.pdmodel.common.PDPageLabels;
import org.apache.pdfbox.pdmodel.graphics.color.PDOutputIntent;

/** Gives a PDF that Ductus has put together its title and page labels, and what PDF/A-2b asks of it. */
final class ArchivalMetadata {

    private static final String XMP = """
            <?xpacket begin="\uFEFF" id="W5M0MpCehiHzreSzNTczkc9d"?>
            <x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
            <rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/">
            %s
            </rdf:Description></rdf:RDF></x:xmpmeta>
            <?xpacket end="w"?>""";

    private ArchivalMetadata() {}

    /**
     * Describes the PDF.
     *
     * @param labels one for each page; a page with an empty one is shown by its number
     * @param archival whether all the content is Ductus's own, and so known to conform
     */
    static void describe(PDDocument pdf, Description description, List<String> labels, boolean archival)
            throws IOException {
        PDDocumentCatalog catalog = pdf.getDocumentCatalog();
        // Appending a PDF brings its title and its claims along.
        PDDocumentInformation information = new PDDocumentInformation();
        information.setTitle(description.title().isEmpty() ? null : description.title());
        information.setSubject(description.citation().isEmpty() ? null : description.citation());
        pdf.setDocumentInformation(information);
        String properties = (archival ? "<pdfaid:part>2</pdfaid:part><pdfaid:conformance>B</pdfaid:conformance>" : "")
                + alternative("dc:title", description.title())
                + alternative("dc:description", description.citation());
        catalog.setMetadata(new PDMetadata(
                pdf, new ByteArrayInputStream(XMP.formatted(properties).getBytes(UTF_8))));
        if (archival) {
            PDOutputIntent intent = new PDOutputIntent(
                    pdf,
                    new ByteArrayInputStream(
                            ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData()));
            intent.setOutputConditionIdentifier("sRGB IEC61966-2.1");
            catalog.addOutputIntent(intent);
        }
        if (labels.stream().anyMatch(label -> !label.isEmpty())) {
            catalog.setPageLabels(pageLabels(pdf, labels));
        }
    }

    private static PDPageLabels pageLabels(PDDocument pdf, List<String> labels) {
        PDPageLabels all = new PDPageLabels(pdf);
        for (int page = 0; page < labels.size(); page++) {
            PDPageLabelRange range = new PDPageLabelRange();
            range.setPrefix(labels.get(page).isEmpty() ? Integer.toString(page + 1) : labels.get(page));
            all.setLabelItem(page, range);
        }
        return all;
    }

    private static String alternative(String property, String text) {
        return text.isEmpty()
                ? ""
                : "<%1$s><rdf:Alt><rdf:li xml:lang=\"x-default\">%2$s</rdf:li></rdf:Alt></%1$s>"
                        .formatted(
                                property,
                                text.replaceAll("[\\p{Cc}\\p{Cs}\uFFFE\uFFFF]", " ")
                                        .replace("&", "&amp;")
                                        .replace("<", "&lt;")
                                        .replace(">", "&gt;"));
    }
}
