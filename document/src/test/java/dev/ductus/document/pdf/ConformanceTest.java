package dev.ductus.document.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.input.Description;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentCatalog;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDMetadata;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.documentinterchange.logicalstructure.PDMarkInfo;
import org.apache.pdfbox.pdmodel.documentinterchange.logicalstructure.PDStructureElement;
import org.apache.pdfbox.pdmodel.documentinterchange.logicalstructure.PDStructureTreeRoot;
import org.apache.pdfbox.pdmodel.graphics.color.PDOutputIntent;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.verapdf.gf.foundry.VeraGreenfieldFoundryProvider;
import org.verapdf.pdfa.Foundries;
import org.verapdf.pdfa.PDFAParser;
import org.verapdf.pdfa.flavours.PDFAFlavour;

/** Holds the searchable PDF against veraPDF. */
class ConformanceTest {
    @BeforeAll
    static void start() {
        VeraGreenfieldFoundryProvider.initialise();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1b", "2b", "3b", "2u", "1a", "2a"})
    void aPdfAStaysOne(String level) throws Exception {
        byte[] source = archival(level);
        assertThat(faults(source, level)).as("of the source").isEmpty();

        byte[] result = PdfTests.searchable(
                source,
                PdfTests.line("The river שלום", new Box(50, 60, 400, 40)),
                PdfTests.line("rose", new Box(50, 160, 100, 40)));

        assertThat(faults(result, level)).isEmpty();
        assertThat(PdfTests.texts(result)).hasSize(2).allMatch(text -> text.contains("The river"));
    }

    @Test
    void aVolumeOfImagesIsPdfAWithItsTitleAndLabels(@TempDir Path folder) throws Exception {
        List<SearchablePdf.Part> parts = new ArrayList<>();
        for (Map.Entry<String, byte[]> image : Map.of(
                        "a.jpg", NoteImage.IMAGE.encode("jpeg", 0.9f),
                        "b.png", NoteImage.png(NoteImage.IMAGE),
                        "c.tif", Images.tiff("CCITT T.6", false, Images.bitonal()))
                .entrySet()) {
            Page page = new Page(
                    1,
                    Page.Origin.RECOGNISED,
                    NoteImage.WIDTH,
                    240,
                    0,
                    0,
                    0,
                    "en",
                    List.of(PdfTests.line("The river", new Box(50, 60, 400, 40))),
                    List.of());
            Document document =
                    new Document(Files.write(folder.resolve(image.getKey()), image.getValue()), List.of(page));
            String label = (parts.size() + 1) + "r";
            parts.add(new SearchablePdf.Part(document, number -> label));
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        SearchablePdf.writeVolume(
                parts, new Description("Lettres <à> & 日本", "MS 4", "1843", "", ""), true, InputOptions.DEFAULTS, out);

        assertThat(faults(out.toByteArray(), "2b")).isEmpty();
        try (PDDocument pdf = Loader.loadPDF(out.toByteArray())) {
            assertThat(pdf.getDocumentInformation().getTitle()).isEqualTo("Lettres <à> & 日本");
            assertThat(pdf.getDocumentCatalog().getPageLabels().getLabelsByPageIndices())
                    .containsExactly("1r", "2r", "3r");
        }
    }

    @Test
    void newTextIsTaggedAfterWhatItsPageHas() throws IOException {
        try (PDDocument pdf =
                Loader.loadPDF(PdfTests.searchable(archival("2a"), PdfTests.line("river", new Box(50, 60, 400, 40))))) {
            PDStructureTreeRoot root = pdf.getDocumentCatalog().getStructureTreeRoot();
            assertThat(root.getKids())
                    .map(kid -> (PDStructureElement) kid)
                    .map(element -> pdf.getPages().indexOf(element.getPage()) + " " + element.getStructureType() + " "
                            + element.getKids())
                    .containsExactly("0 Figure [0]", "0 P [1]", "1 P [0]");
            COSArray numbers =
                    root.getCOSObject().getCOSDictionary(COSName.PARENT_TREE).getCOSArray(COSName.NUMS);
            assertThat(pdf.getPage(1).getStructParents())
                    .isEqualTo(numbers.getInt(2))
                    .isOne();
            assertThat(List.of(1, 3))
                    .map(i -> ((COSArray) numbers.getObject(i)).size())
                    .containsExactly(2, 1);
            assertThat(new String(pdf.getPage(0).getContents().readAllBytes(), UTF_8))
                    .containsPattern("/P\\s*<<\\s*/MCID 1");
        }
    }

    private static List<String> faults(byte[] pdf, String level) throws Exception {
        PDFAFlavour flavour = PDFAFlavour.fromString(level);
        try (PDFAParser parser = Foundries.defaultInstance().createParser(new ByteArrayInputStream(pdf), flavour)) {
            return Foundries.defaultInstance()
                    .createValidator(flavour, false)
                    .validate(parser)
                    .getTestAssertions()
                    .stream()
                    .map(fault -> fault.getRuleId() + " " + fault.getMessage())
                    .toList();
        }
    }

    /** Two scans that claim a level of PDF/A. At level A, the first is a tagged figure and the second an artifact. */
    private static byte[] archival(String level) throws IOException {
        try (PDDocument pdf = new PDDocument()) {
            PDDocumentCatalog catalog = pdf.getDocumentCatalog();
            catalog.setMetadata(
                    new PDMetadata(pdf, new ByteArrayInputStream("""
                    <?xpacket begin="" id="W5M0MpCehiHzreSzNTczkc9d"?>
                    <x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
                    <rdf:Description rdf:about="" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/" pdfaid:part="%s" pdfaid:conformance="%S"/>
                    </rdf:RDF></x:xmpmeta><?xpacket end="w"?>""".formatted(level.charAt(0), level.charAt(1))
                            .getBytes(UTF_8))));
            PDOutputIntent intent = new PDOutputIntent(
                    pdf,
                    new ByteArrayInputStream(
                            ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData()));
            intent.setOutputConditionIdentifier("sRGB");
            catalog.addOutputIntent(intent);
            for (int i = 0; i < 2; i++) {
                PDPage page = new PDPage(new PDRectangle(Pdfs.WIDTH, Pdfs.HEIGHT));
                pdf.addPage(page);
                try (PDPageContentStream content = new PDPageContentStream(pdf, page)) {
                    content.beginMarkedContent(COSName.getPDFName(i == 0 ? "Figure" : "Artifact"), 0);
                    Pdfs.scan().paint(pdf, page, content);
                    content.endMarkedContent();
                }
            }
            if (level.endsWith("a")) {
                tag(pdf);
            }
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            pdf.save(out, CompressParameters.NO_COMPRESSION);
            return out.toByteArray();
        }
    }

    private static void tag(PDDocument pdf) {
        PDStructureTreeRoot root = new PDStructureTreeRoot();
        PDStructureElement figure = new PDStructureElement("Figure", root);
        figure.setPage(pdf.getPage(0));
        figure.setAlternateDescription("A note");
        figure.getCOSObject().setInt(COSName.K, 0);
        root.appendKid(figure);
        COSDictionary parents = new COSDictionary();
        parents.setItem(COSName.NUMS, new COSArray(List.of(COSInteger.ZERO, new COSArray(List.of(figure)))));
        root.getCOSObject().setItem(COSName.PARENT_TREE, parents);
        pdf.getPage(0).setStructParents(0);
        PDMarkInfo marked = new PDMarkInfo();
        marked.setMarked(true);
        pdf.getDocumentCatalog().setMarkInfo(marked);
        pdf.getDocumentCatalog().setStructureTreeRoot(root);
    }
}
