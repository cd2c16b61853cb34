package dev.ductus.document.pdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.Formats;
import dev.ductus.document.format.OutputOptions;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import dev.ductus.document.testing.RandomResults;
import dev.ductus.document.testing.Written;
import java.awt.Color;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentCatalog;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.color.PDICCBased;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationText;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDDocumentOutline;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineItem;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDTextField;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SearchablePdfTest {
    private static final InputOptions KEEP_OCR = new InputOptions(400, "", false);

    @TempDir
    Path folder;

    @Test
    void theScansOwnBytesAndUnreadPagesAreKept() throws IOException {
        Path source =
                Files.write(folder.resolve("a.pdf"), Pdfs.of(Pdfs.text("Typed", RenderingMode.FILL), Pdfs.scan()));

        byte[] pdf =
                Written.bytes(new Document(source, List.of(readingOfTheNote(2))), Format.PDF, InputOptions.DEFAULTS);

        assertThat(new String(pdf, StandardCharsets.ISO_8859_1))
                .contains(new String(NoteImage.IMAGE.encode("jpeg", 0.9f), StandardCharsets.ISO_8859_1));
        assertThat(NoteImage.load(pdf, KEEP_OCR))
                .extracting(page -> page.text().get(0).text())
                .containsExactly("Typed", "The river");
    }

    @Test
    void aLockedPdfStaysLocked() throws IOException {
        InputOptions password = new InputOptions(400, "sesame", true);
        Path source = Files.write(folder.resolve("a.pdf"), Pdfs.of(Pdfs.all(Pdfs.scan(), Pdfs.encrypted("sesame"))));

        byte[] pdf = Written.bytes(new Document(source, List.of(readingOfTheNote(1))), Format.PDF, password);

        assertThatThrownBy(() -> NoteImage.load(pdf)).hasMessageContaining("encrypted");
        NoteImage.assertAreTheNote(NoteImage.load(pdf, password));
    }

    @ParameterizedTest
    @MethodSource("dev.ductus.document.testing.ImageForms#all")
    void everyFormOfImageKeepsItsTones(byte[] source) throws IOException {
        GreyImage before = NoteImage.load(source).get(0).scan().image().resized(90, 24);
        byte[] pdf = PdfTests.searchable(source);
        GreyImage after = NoteImage.load(pdf).get(0).scan().image().resized(90, 24);

        assertThat(IntStream.range(0, 90 * 24)
                        .map(i -> Math.abs(before.at(i % 90, i / 90) - after.at(i % 90, i / 90)))
                        .average()
                        .orElseThrow())

                // A viewer shows inks as a press prints them, while Ductus takes them for ideal.
                .isLessThan(new String(pdf, StandardCharsets.ISO_8859_1).contains("DeviceCMYK") ? 8 : 1);
    }

    @Test
    void coloursSurviveAPaletteAndSycc() throws IOException {
        BufferedImage palette = new BufferedImage(
                300,
                300,
                BufferedImage.TYPE_BYTE_BINARY,
                new IndexColorModel(1, 2, new byte[] {-56, 0}, new byte[] {100, 0}, new byte[] {50, 0}));
        BufferedImage ycc = new BufferedImage(300, 300, BufferedImage.TYPE_3BYTE_BGR);
        IntStream.range(0, 300 * 300).forEach(i -> ycc.setRGB(i % 300, i / 300, 0x7C56B6));
        byte[] jp2 = Images.write("jpeg2000", ycc);
        jp2[new String(jp2, StandardCharsets.ISO_8859_1).indexOf("colr") + 10] = 18;

        for (byte[] source : List.of(Images.write("png", palette), jp2)) {
            Color shown = new Color(PdfTests.pixels(PdfTests.searchable(source))[1000]);
            assertThat(new float[] {shown.getRed(), shown.getGreen(), shown.getBlue()})
                    .containsExactly(new float[] {200, 100, 50}, within(2f));
        }
    }

    @Test
    void aJpegKeepsItsColourProfile() throws IOException {
        byte[] profile = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
        byte[] segment = ByteBuffer.allocate(2 + profile.length)
                .put((byte) 1)
                .put((byte) 1)
                .put(profile)
                .array();
        byte[] jpeg = Images.withSegment(
                Images.write("jpeg", Images.coloured(BufferedImage.TYPE_3BYTE_BGR)), 0xE2, "ICC_PROFILE\0", segment);

        try (PDDocument pdf = Loader.loadPDF(PdfTests.searchable(jpeg))) {
            PDResources resources = pdf.getPage(0).getResources();
            PDImageXObject image = (PDImageXObject)
                    resources.getXObject(resources.getXObjectNames().iterator().next());
            assertThat(((PDICCBased) image.getColorSpace()).getPDStream().toByteArray())
                    .isEqualTo(profile);
        }
    }

    /** A result has the words of a right-to-left line from the right, and {@link PdfTests#line} places them from the left. */
    @ParameterizedTest
    @CsvSource({"עולם שלום, שלום עולם", "1931 سنة في, في سنة 1931", "東京 𠮷野 ελπίδα, 東京 𠮷野 ελπίδα"})
    void everyScriptIsFoundInLogicalOrder(String fromTheLeft, String logical) throws IOException {
        byte[] result = PdfTests.searchable(Pdfs.of(Pdfs.scan()), PdfTests.line(fromTheLeft, new Box(50, 60, 600, 40)));

        assertThat(PdfTests.texts(result)).containsExactly(logical);
        try (PDDocument pdf = Loader.loadPDF(result)) {
            assertThat(new PDFTextStripper().getText(pdf)).contains(logical.split(" ", -1));
        }
    }

    @Test
    void bookmarksAnnotationsFormsAndAttachmentsSurvive() throws IOException {
        byte[] source =
                Pdfs.of(Pdfs.all(Pdfs.scan(), Pdfs.attached(Map.of("a.txt", new byte[] {42})), (pdf, page, content) -> {
                    PDOutlineItem bookmark = new PDOutlineItem();
                    bookmark.setDestination(page);
                    pdf.getDocumentCatalog().setDocumentOutline(new PDDocumentOutline());
                    pdf.getDocumentCatalog().getDocumentOutline().addLast(bookmark);
                    PDAcroForm form = new PDAcroForm(pdf);
                    PDTextField field = new PDTextField(form);
                    field.setPartialName("name");
                    field.getCOSObject().setString(COSName.V, "Quill");
                    field.getWidgets().get(0).setRectangle(new PDRectangle(100, 20));
                    form.setFields(List.of(field));
                    pdf.getDocumentCatalog().setAcroForm(form);
                    page.setAnnotations(List.of(field.getWidgets().get(0), new PDAnnotationText()));
                }));

        try (PDDocument pdf =
                Loader.loadPDF(PdfTests.searchable(source, PdfTests.line("river", new Box(50, 60, 200, 40))))) {
            PDDocumentCatalog catalog = pdf.getDocumentCatalog();
            assertThat(new PDFTextStripper().getText(pdf).strip()).isEqualTo("river");
            assertThat(catalog.getDocumentOutline().getFirstChild().findDestinationPage(pdf))
                    .isEqualTo(pdf.getPage(0));
            assertThat(catalog.getAcroForm(null).getField("name").getValueAsString())
                    .isEqualTo("Quill");
            assertThat(pdf.getPage(0).getAnnotations()).hasSize(2);
            assertThat(catalog.getNames()
                            .getEmbeddedFiles()
                            .getValue("a.txt")
                            .getEmbeddedFile()
                            .toByteArray())
                    .containsExactly(42);
        }
    }

    @Property(seed = "1", tries = 25)
    void anyTextAndGeometryGivesAPdfThatOpens(@ForAll long seed) throws IOException {
        Page page = RandomResults.page(new Random(seed), 1);
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        Formats.write(new Document(Project.SAMPLE, List.of(page)), Format.PDF, OutputOptions.DEFAULTS, out);

        try (PDDocument pdf = Loader.loadPDF(out.toByteArray())) {
            assertThat(pdf.getNumberOfPages()).isOne();
            assertThat(new PDFTextStripper().getText(pdf).isBlank())
                    .isEqualTo(page.words().isEmpty());
        }
    }

    private static Page readingOfTheNote(int number) {
        Line line = new Line(
                List.of(
                        new Word("The", new Box(50, 60, 60, 40), 1, List.of()),
                        new Word("river", new Box(130, 60, 80, 40), 1, List.of())),
                List.of(new Point(50, 98), new Point(210, 98)),
                new Box(50, 60, 160, 40).corners());
        return new Page(
                number,
                Page.Origin.RECOGNISED,
                NoteImage.WIDTH,
                NoteImage.HEIGHT,
                144,
                0,
                0,
                "en",
                List.of(new Region(List.of(line))),
                List.of());
    }
}
