package dev.ductus.document.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.document.Box;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceGray;
import org.apache.pdfbox.pdmodel.graphics.color.PDPattern;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.pattern.PDTilingPattern;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationInk;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationRubberStamp;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationWidget;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAppearanceDictionary;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAppearanceStream;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDBorderStyleDictionary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Writing is found wherever a PDF can hold it, also beside typed text. */
class OtherWritingTest {
    private static final Pdfs.Painter TYPED = Pdfs.text("A typed form", RenderingMode.FILL);

    static Stream<Arguments> holders() {
        Map<String, Pdfs.Painter> holders = new LinkedHashMap<>();
        holders.put("ink annotation", (pdf, page, content) -> page.setAnnotations(List.of(tracedInk())));
        holders.put("stroked paths", (pdf, page, content) -> {
            content.setLineWidth(0.6f);
            for (float[] stroke : tracedInk().getInkList()) {
                content.moveTo(stroke[0], stroke[1]);
                content.lineTo(stroke[2], stroke[3]);
            }
            content.stroke();
        });
        holders.put("stamp annotation", (pdf, page, content) -> {
            PDAnnotation stamp = new PDAnnotationRubberStamp();
            stamp.setRectangle(page.getMediaBox());
            stamp.setAppearance(new PDAppearanceDictionary());
            stamp.getAppearance().setNormalAppearance(new PDAppearanceStream(scanStream(pdf, NoteImage.IMAGE)));
            page.setAnnotations(List.of(stamp));
        });
        holders.put("pattern", (pdf, page, content) -> {
            PDTilingPattern pattern = new PDTilingPattern(scanStream(pdf, NoteImage.IMAGE));
            pattern.getCOSObject().setInt(COSName.PATTERN_TYPE, 1);
            pattern.setPaintType(PDTilingPattern.PAINT_COLORED);
            pattern.setXStep(Pdfs.WIDTH);
            pattern.setYStep(Pdfs.HEIGHT);
            content.setNonStrokingColor(new PDColor(page.getResources().add(pattern), new PDPattern(null)));
            content.addRect(0, 0, Pdfs.WIDTH, Pdfs.HEIGHT);
            content.fill();
            content.setNonStrokingColor(0f);
        });
        holders.put("soft mask", (pdf, page, content) -> {
            COSStream group = scanStream(pdf, NoteImage.IMAGE.inverted());
            group.setItem(COSName.GROUP, dictionary(COSName.S, COSName.TRANSPARENCY));
            COSDictionary mask = dictionary(COSName.S, COSName.LUMINOSITY);
            mask.setItem(COSName.G, group);
            content.saveGraphicsState();
            content.setGraphicsStateParameters(new PDExtendedGraphicsState(dictionary(COSName.SMASK, mask)));
            content.addRect(0, 0, Pdfs.WIDTH, Pdfs.HEIGHT);
            content.fill();
            content.restoreGraphicsState();
        });
        return holders.entrySet().stream().map(holder -> Arguments.argumentSet(holder.getKey(), holder.getValue()));
    }

    @ParameterizedTest
    @MethodSource("holders")
    void isDrawnToBeRead(Pdfs.Painter holder) throws IOException {
        PageContent page = NoteImage.load(Pdfs.of(Pdfs.all(holder, TYPED))).get(0);

        assertThat(PdfTests.text(page)).isEqualTo("A typed form");
        assertThat(NoteImage.correlation(
                        page.scan().image().resized(NoteImage.WIDTH, NoteImage.HEIGHT), NoteImage.IMAGE))
                .isGreaterThan(0.8);
    }

    @Test
    void aSmallScanKeepsItsPixelsAndItsPlace() throws IOException {
        PageContent page = NoteImage.load(Pdfs.of(Pdfs.all(
                        TYPED,
                        (pdf, target, content) ->
                                content.drawImage(Pdfs.jpeg(pdf, NoteImage.IMAGE), 225, 60, 150, 40))))
                .get(0);

        assertThat(page.figuresOnly()).isTrue();
        NoteImage.assertShowsTheNote(
                page.scan().image().cropped(new Box(1350, 120, NoteImage.WIDTH, NoteImage.HEIGHT)));
    }

    @Test
    void aFieldGivesItsValueWithOrWithoutAnAppearanceButNoPassword() throws IOException {
        byte[] form = Pdfs.of((pdf, page, content) -> {
            List<PDAnnotation> fields = new ArrayList<>();
            for (String value : List.of("Set", "Unset value", "Secret")) {
                PDAnnotation field = new PDAnnotationWidget();
                field.setRectangle(new PDRectangle(20, 80 - 30 * fields.size(), 200, 20));
                field.getCOSObject().setString(COSName.V, value);
                field.getCOSObject().setInt(COSName.FF, value.equals("Secret") ? 1 << 13 : 0);
                fields.add(field);
            }
            PDAppearanceStream appearance = new PDAppearanceStream(
                    new PDStream(pdf, new ByteArrayInputStream("BT /F 12 Tf 2 5 Td (Set) Tj ET".getBytes(UTF_8)))
                            .getCOSObject());
            appearance.setBBox(new PDRectangle(200, 20));
            appearance.setResources(new PDResources());
            appearance.getResources().put(COSName.getPDFName("F"), new PDType1Font(Standard14Fonts.FontName.HELVETICA));
            fields.get(0).setAppearance(new PDAppearanceDictionary());
            fields.get(0).getAppearance().setNormalAppearance(appearance);
            page.setAnnotations(fields);
        });
        assertThat(PdfTests.texts(form)).containsExactly("Set\nUnset value");
    }

    @Test
    void aPortfoliosFilesFollowItsCoverAndItsPdfsBecomeSearchable() throws IOException {
        Map<String, byte[]> files =
                Map.of("1.pdf", Pdfs.of(Pdfs.scan(), Pdfs.scan()), "2.png", NoteImage.png(NoteImage.IMAGE));
        byte[] portfolio = portfolio(files);

        NoteImage.assertAreTheNote(NoteImage.load(portfolio).subList(1, 4));
        assertThat(PdfTests.texts(PdfTests.searchable(portfolio, PdfTests.line("river", new Box(400, 10, 200, 30)))))
                .containsExactly("A typed form\nriver", "river", "river", "");
        assertThatThrownBy(() -> NoteImage.load(portfolio(Map.of("memo.txt", "Dear Sir".getBytes(UTF_8)))))
                .hasMessageStartingWith("the portfolio's file memo.txt: not a PDF");
        assertThatThrownBy(() -> NoteImage.load(portfolio(Map.of("inner.pdf", portfolio))))
                .hasMessageContaining("inner.pdf: it is a portfolio too");
    }

    private static byte[] portfolio(Map<String, byte[]> files) throws IOException {
        return Pdfs.of(Pdfs.all(TYPED, (pdf, page, content) -> {
            Pdfs.attached(files).paint(pdf, page, content);
            pdf.getDocumentCatalog().getCOSObject().setItem("Collection", new COSDictionary());
        }));
    }

    /** A form that draws an image over the whole page. */
    private static COSStream scanStream(PDDocument pdf, GreyImage image) throws IOException {
        PDFormXObject form = new PDFormXObject(
                new PDStream(pdf, new ByteArrayInputStream("450 0 0 120 0 0 cm /I Do".getBytes(UTF_8))));
        form.setBBox(new PDRectangle(Pdfs.WIDTH, Pdfs.HEIGHT));
        form.setResources(new PDResources());
        form.getResources().put(COSName.I, Pdfs.jpeg(pdf, image));
        return form.getCOSObject();
    }

    private static COSDictionary dictionary(COSName key, COSBase value) {
        COSDictionary dictionary = new COSDictionary();
        dictionary.setItem(key, value);
        return dictionary;
    }

    /** A pen stroke for each run of the note's ink along a row. */
    private static PDAnnotationInk tracedInk() {
        List<float[]> strokes = new ArrayList<>();
        for (int y = 0; y < NoteImage.HEIGHT; y++) {
            for (int x = 0, start = 0; x < NoteImage.WIDTH; x++) {
                if (NoteImage.IMAGE.at(x, y) >= 160) {
                    if (x > start) {
                        strokes.add(new float[] {start / 2f, Pdfs.HEIGHT - y / 2f, x / 2f, Pdfs.HEIGHT - y / 2f});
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
        ink.setRectangle(new PDRectangle(Pdfs.WIDTH, Pdfs.HEIGHT));
        ink.setInkList(strokes.toArray(float[][]::new));
        return ink;
    }
}
