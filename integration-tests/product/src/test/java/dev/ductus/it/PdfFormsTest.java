package dev.ductus.it;

import static dev.ductus.it.Pdfs.HEIGHT;
import static dev.ductus.it.Pdfs.WIDTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageSource;
import dev.ductus.engine.Setting;
import dev.ductus.layout.InkProfile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceGray;
import org.apache.pdfbox.pdmodel.graphics.image.CCITTFactory;
import org.apache.pdfbox.pdmodel.graphics.image.JPEGFactory;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationInk;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDBorderStyleDictionary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every form of scanned PDF gives the text of a clean copy, and each page is judged by what it holds. */
class PdfFormsTest {
    static Stream<Arguments> forms() throws IOException {
        Map<String, Pdfs.Painter> forms = new LinkedHashMap<>();
        forms.put("JPEG", Pdfs.scan());
        forms.put(
                "Flate",
                (pdf, page, content) -> content.drawImage(
                        LosslessFactory.createFromImage(pdf, Images.coloured(BufferedImage.TYPE_INT_RGB)),
                        0,
                        0,
                        WIDTH,
                        HEIGHT));
        forms.put(
                "G4",
                (pdf, page, content) ->
                        content.drawImage(CCITTFactory.createFromImage(pdf, Images.bitonal()), 0, 0, WIDTH, HEIGHT));
        forms.put("JBIG2", Pdfs.encoded(Pdfs.jbig2(), COSName.JBIG2_DECODE, 1));
        forms.put("JPX", Pdfs.encoded(Images.write("jpeg2000", Note.IMAGE.toBufferedImage()), COSName.JPX_DECODE, 8));
        for (int degrees : List.of(90, 180, 270, -90)) {
            forms.put("Rotate " + degrees, Pdfs.rotated(degrees));
            forms.put(
                    "Rotate " + degrees + ", rendered",
                    Pdfs.all(Pdfs.rotated(degrees), (pdf, page, content) -> content.fill()));
        }
        forms.put("CropBox inside a larger scan", (pdf, page, content) -> {
            page.setMediaBox(new PDRectangle(100, 200, 490, 520));
            page.setCropBox(new PDRectangle(120, 490, WIDTH, HEIGHT));
            content.drawImage(
                    JPEGFactory.createFromByteArray(pdf, Files.readAllBytes(Project.SAMPLE)), 100, 200, 490, 520);
        });
        forms.put("swapped corners", Pdfs.all(Pdfs.scan(), (pdf, page, content) -> {
            COSArray corners = new COSArray();
            corners.setFloatArray(new float[] {WIDTH, HEIGHT, 0, 0});
            page.getCOSObject().setItem(COSName.MEDIA_BOX, corners);
            page.getCOSObject().setItem(COSName.CROP_BOX, corners);
        }));
        forms.put("UserUnit", (pdf, page, content) -> {
            page.setUserUnit(10);
            page.setMediaBox(new PDRectangle(WIDTH / 10, HEIGHT / 10));
            content.drawImage(Pdfs.jpeg(pdf, Note.IMAGE), 0, 0, WIDTH / 10, HEIGHT / 10);
            content.fill();
        });
        forms.put(
                "stored bottom up",
                (pdf, page, content) -> content.drawImage(
                        Pdfs.jpeg(pdf, Note.IMAGE.mirrored().turned(180)), 0, HEIGHT, WIDTH, -HEIGHT));
        forms.put("strips", (pdf, page, content) -> {
            for (int top = 0; top < Note.HEIGHT; top += 40) {
                content.drawImage(
                        Pdfs.jpeg(pdf, Note.IMAGE.cropped(new Box(0, top, Note.WIDTH, 40))),
                        0,
                        HEIGHT - 20 - top / 2f,
                        WIDTH,
                        20);
            }
        });
        forms.put("stencil over a coarse background", (pdf, page, content) -> {
            content.drawImage(Pdfs.jpeg(pdf, Note.IMAGE.scaled(0.02)), 0, 0, WIDTH, HEIGHT);
            content.drawImage(stencil(pdf), 0, 0, WIDTH, HEIGHT);
        });
        forms.put("coarse ink colour through a fine mask", (pdf, page, content) -> {
            PDImageXObject ink = Pdfs.jpeg(pdf, new GreyImage(30, 8, new byte[240]));
            ink.getCOSObject().setItem(COSName.MASK, stencil(pdf));
            content.drawImage(Pdfs.jpeg(pdf, Note.IMAGE.scaled(0.02)), 0, 0, WIDTH, HEIGHT);
            content.drawImage(ink, 0, 0, WIDTH, HEIGHT);
        });
        forms.put(
                "soft mask",
                (pdf, page, content) -> content.drawImage(
                        LosslessFactory.createFromImage(
                                pdf, Images.paint(BufferedImage.TYPE_INT_ARGB, g -> (255 - g) << 24)),
                        0,
                        0,
                        WIDTH,
                        HEIGHT));
        forms.put("empty password", Pdfs.all(Pdfs.scan(), Pdfs.encrypted("")));
        return forms.entrySet().stream().map(form -> Arguments.argumentSet(form.getKey(), form.getValue()));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void givesTheTextOfACleanCopyAtTheScansOwnResolution(Pdfs.Painter form) throws IOException {
        Document document = Note.read(Pdfs.of(form), Note.ENGINE.with(Setting.ORIENTATION, "upright"));

        Note.assertIsTheNote(document);
        assertThat(document.pages().get(0).dpi()).isCloseTo(144, within(0.1));
    }

    @Test
    void inkAnnotationsAreRead() throws IOException {
        Page page = Note.read(Pdfs.of(Pdfs.all(
                        Pdfs.text("A typed form", RenderingMode.FILL),
                        (pdf, target, content) -> target.setAnnotations(List.of(tracedInk())))))
                .pages()
                .get(0);

        assertThat(page.text()).isEqualTo(Note.TEXT + "\n\nA typed form");
    }

    @Test
    void aPasswordIsAskedForAndUsed() throws IOException {
        byte[] locked = Pdfs.of(Pdfs.all(Pdfs.scan(), Pdfs.encrypted("sesame")));

        assertThatThrownBy(() -> Note.read(locked))
                .hasMessageEndingWith("the PDF is encrypted; give its password (password)");
        assertThatThrownBy(() -> Note.read(locked, Note.ENGINE.with(Setting.PASSWORD, "barley")))
                .hasMessageEndingWith("the password does not open it");
        Note.assertIsTheNote(Note.read(locked, Note.ENGINE.with(Setting.PASSWORD, "sesame")));
    }

    @Test
    void eachPageIsJudgedAlone() throws IOException {
        Pdfs.Painter logo = (pdf, page, content) -> content.drawImage(Pdfs.jpeg(pdf, Note.IMAGE), 300, 80, 112, 30);
        Document document = Note.read(Pdfs.of(
                Pdfs.all(logo, Pdfs.text("Born digital, naïve ½", RenderingMode.FILL)),
                Pdfs.all(Pdfs.scan(), Pdfs.text("Scanned by the County Archive", RenderingMode.FILL)),
                Pdfs.all()));

        assertThat(document.pages())
                .extracting(Page::text)
                .containsExactly("Born digital, naïve ½", Note.TEXT + "\n\nScanned by the County Archive", "");
        assertThat(document.pages())
                .extracting(Page::origin)
                .containsExactly(Page.Origin.EMBEDDED, Page.Origin.RECOGNISED, Page.Origin.EMBEDDED);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 90, 180, 270})
    void passedThroughWordsLieOnTheirInk(int degrees, @TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("a.pdf"),
                Pdfs.of(Pdfs.all(Pdfs.text("Highly typed", RenderingMode.FILL), (pdf, page, content) -> {
                    page.setRotation(degrees);
                    page.setMediaBox(new PDRectangle(-40, -25, 200, 100));
                })));

        Page page = Note.ENGINE.read(file).pages().get(0);

        assertThat(page.text()).isEqualTo("Highly typed");
        try (PageSource source = PageSource.open(file, InputOptions.DEFAULTS)) {
            Box ink = Box.around(
                    InkProfile.inkInside(source.scan(1).image(), new Box(0, 0, page.width(), page.height()).corners()));
            assertThat(page.lines().get(0).box().intersectionOverUnion(ink)).isGreaterThan(0.75);
        }
    }

    @Test
    void anOcrLayerIsReplacedOrKeptButNeverDoubled() throws IOException {
        byte[] pdf = Pdfs.of(
                Pdfs.all(Pdfs.scan(), Pdfs.text("Tbe r1ver", RenderingMode.NEITHER)),
                Pdfs.all(Pdfs.text("Tbe r1ver", RenderingMode.FILL), Pdfs.scan()));

        Note.assertIsTheNote(Note.read(pdf));
        assertThat(Note.read(pdf, Note.ENGINE.with(Setting.EXISTING_OCR, "keep"))
                        .pages())
                .extracting(Page::text)
                .containsExactly("Tbe r1ver", "Tbe r1ver");
    }

    private static PDImageXObject stencil(PDDocument pdf) throws IOException {
        PDImageXObject stencil = CCITTFactory.createFromImage(pdf, Images.bitonal());
        stencil.setStencil(true);
        stencil.getCOSObject().removeItem(COSName.COLORSPACE);
        return stencil;
    }

    /** A pen stroke for each run of the note's ink along a row. */
    private static PDAnnotationInk tracedInk() {
        List<float[]> strokes = new ArrayList<>();
        for (int y = 0; y < Note.HEIGHT; y++) {
            for (int x = 0, start = 0; x < Note.WIDTH; x++) {
                if (Note.IMAGE.at(x, y) >= 160) {
                    if (x > start) {
                        strokes.add(new float[] {start / 2f, HEIGHT - y / 2f, x / 2f, HEIGHT - y / 2f});
                    }
                    start = x + 1;
                }
            }
        }
        PDAnnotationInk ink = new PDAnnotationInk();
        PDBorderStyleDictionary pen = new PDBorderStyleDictionary();
        pen.setWidth(0.6f);
        ink.setBorderStyle(pen);
        ink.setColor(new PDColor(new float[] {0}, PDDeviceGray.INSTANCE));
        ink.setRectangle(new PDRectangle(WIDTH, HEIGHT));
        ink.setInkList(strokes.toArray(float[][]::new));
        return ink;
    }
}
