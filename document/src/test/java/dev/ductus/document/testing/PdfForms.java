package dev.ductus.document.testing;

import static dev.ductus.document.testing.Pdfs.HEIGHT;
import static dev.ductus.document.testing.Pdfs.WIDTH;

import dev.ductus.document.Box;
import dev.ductus.document.image.GreyImage;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.pdmodel.graphics.image.CCITTFactory;
import org.apache.pdfbox.pdmodel.graphics.image.JPEGFactory;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.junit.jupiter.params.provider.Arguments;

/** The note in every form of scanned PDF page. */
public final class PdfForms {
    private PdfForms() {}

    public static Stream<Arguments> all() throws IOException {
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
        forms.put(
                "JPX",
                Pdfs.encoded(Images.write("jpeg2000", NoteImage.IMAGE.toBufferedImage()), COSName.JPX_DECODE, 8));
        forms.put(
                "JPX with alpha",
                (pdf, page, content) -> content.drawImage(
                        new PDImageXObject(
                                pdf,
                                new ByteArrayInputStream(
                                        Images.write("jpeg2000", Images.coloured(BufferedImage.TYPE_4BYTE_ABGR))),
                                COSName.JPX_DECODE,
                                NoteImage.WIDTH,
                                NoteImage.HEIGHT,
                                8,
                                PDDeviceRGB.INSTANCE),
                        0,
                        0,
                        WIDTH,
                        HEIGHT));
        byte[] jpeg = NoteImage.IMAGE.encode("jpeg", 0.9f);
        forms.put(
                "a line feed before the JPEG",
                Pdfs.encoded(
                        ByteBuffer.allocate(1 + jpeg.length)
                                .put((byte) '\n')
                                .put(jpeg)
                                .array(),
                        COSName.DCT_DECODE,
                        8));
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
            content.drawImage(Pdfs.jpeg(pdf, NoteImage.IMAGE), 0, 0, WIDTH / 10, HEIGHT / 10);
            content.fill();
        });
        forms.put(
                "stored bottom up",
                (pdf, page, content) -> content.drawImage(
                        Pdfs.jpeg(pdf, NoteImage.IMAGE.mirrored().turned(180)), 0, HEIGHT, WIDTH, -HEIGHT));
        forms.put("strips", (pdf, page, content) -> {
            for (int top = 0; top < NoteImage.HEIGHT; top += 40) {
                content.drawImage(
                        Pdfs.jpeg(pdf, NoteImage.IMAGE.cropped(new Box(0, top, NoteImage.WIDTH, 40))),
                        0,
                        HEIGHT - 20 - top / 2f,
                        WIDTH,
                        20);
            }
        });
        forms.put("stencil over a coarse background", (pdf, page, content) -> {
            content.drawImage(Pdfs.jpeg(pdf, NoteImage.IMAGE.scaled(0.02)), 0, 0, WIDTH, HEIGHT);
            content.drawImage(stencil(pdf), 0, 0, WIDTH, HEIGHT);
        });
        forms.put("coarse ink colour through a fine mask", (pdf, page, content) -> {
            PDImageXObject ink = Pdfs.jpeg(pdf, new GreyImage(30, 8, new byte[240]));
            ink.getCOSObject().setItem(COSName.MASK, stencil(pdf));
            content.drawImage(Pdfs.jpeg(pdf, NoteImage.IMAGE.scaled(0.02)), 0, 0, WIDTH, HEIGHT);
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

    private static PDImageXObject stencil(PDDocument pdf) throws IOException {
        PDImageXObject stencil = CCITTFactory.createFromImage(pdf, Images.bitonal());
        stencil.setStencil(true);
        stencil.getCOSObject().removeItem(COSName.COLORSPACE);
        return stencil;
    }
}
