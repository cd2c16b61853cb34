package dev.ductus.document.testing;

import dev.ductus.document.image.GreyImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentNameDictionary;
import org.apache.pdfbox.pdmodel.PDEmbeddedFilesNameTreeNode;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.common.filespecification.PDComplexFileSpecification;
import org.apache.pdfbox.pdmodel.common.filespecification.PDEmbeddedFile;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceGray;
import org.apache.pdfbox.pdmodel.graphics.image.CCITTFactory;
import org.apache.pdfbox.pdmodel.graphics.image.JPEGFactory;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;

/** Builds PDFs around the note, scanned at 144 dpi. */
public final class Pdfs {
    public static final float WIDTH = NoteImage.WIDTH / 2f;
    public static final float HEIGHT = NoteImage.HEIGHT / 2f;

    private Pdfs() {}

    public interface Painter {
        void paint(PDDocument pdf, PDPage page, PDPageContentStream content) throws IOException;
    }

    /** A page for each painter. */
    public static byte[] of(Painter... painters) throws IOException {
        try (PDDocument pdf = new PDDocument()) {
            for (Painter painter : painters) {
                PDPage page = new PDPage(new PDRectangle(WIDTH, HEIGHT));
                pdf.addPage(page);
                try (PDPageContentStream content = new PDPageContentStream(pdf, page)) {
                    painter.paint(pdf, page, content);
                }
            }
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            pdf.save(out);
            return out.toByteArray();
        }
    }

    public static Painter all(Painter... painters) {
        return (pdf, page, content) -> {
            for (Painter painter : painters) {
                painter.paint(pdf, page, content);
            }
        };
    }

    public static Painter scan() {
        return (pdf, page, content) -> content.drawImage(jpeg(pdf, NoteImage.IMAGE), 0, 0, WIDTH, HEIGHT);
    }

    /** A page that is stored turned and off the origin, and displayed as the note. */
    public static Painter rotated(int degrees) {
        return (pdf, page, content) -> {
            GreyImage stored = NoteImage.IMAGE.turned(-degrees);
            page.setRotation(degrees);
            page.setMediaBox(new PDRectangle(-30, 70, stored.width() / 2f, stored.height() / 2f));
            content.drawImage(jpeg(pdf, stored), -30, 70, stored.width() / 2f, stored.height() / 2f);
        };
    }

    public static Painter text(String text, RenderingMode mode) {
        return text(text, mode, 5);
    }

    public static Painter text(String text, RenderingMode mode, float baseline) {
        return (pdf, page, content) -> {
            content.beginText();
            content.setRenderingMode(mode);
            content.setFont(new PDType1Font(Standard14Fonts.FontName.HELVETICA), 12);
            content.newLineAtOffset(20, baseline);
            content.showText(text);
            content.endText();
        };
    }

    public static Painter attached(Map<String, byte[]> files) {
        return (pdf, page, content) -> {
            Map<String, PDComplexFileSpecification> named = new TreeMap<>();
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                PDComplexFileSpecification about = new PDComplexFileSpecification();
                about.setFile(file.getKey());
                about.setEmbeddedFile(new PDEmbeddedFile(pdf, new ByteArrayInputStream(file.getValue())));
                named.put(file.getKey(), about);
            }
            PDEmbeddedFilesNameTreeNode tree = new PDEmbeddedFilesNameTreeNode();
            tree.setNames(named);
            new PDDocumentNameDictionary(pdf.getDocumentCatalog()).setEmbeddedFiles(tree);
        };
    }

    public static Painter encrypted(String password) {
        return (pdf, page, content) ->
                pdf.protect(new StandardProtectionPolicy("owner", password, new AccessPermission()));
    }

    public static Painter encoded(byte[] bytes, COSName filter, int bits) {
        return (pdf, page, content) -> content.drawImage(
                new PDImageXObject(
                        pdf,
                        new ByteArrayInputStream(bytes),
                        filter,
                        NoteImage.WIDTH,
                        NoteImage.HEIGHT,
                        bits,
                        PDDeviceGray.INSTANCE),
                0,
                0,
                WIDTH,
                HEIGHT);
    }

    public static PDImageXObject jpeg(PDDocument pdf, GreyImage image) throws IOException {
        return JPEGFactory.createFromByteArray(pdf, image.encode("jpeg", 0.9f));
    }

    /** A page information segment and one generic region, whose coding is that of a G4 fax. */
    public static byte[] jbig2() throws IOException {
        try (PDDocument pdf = new PDDocument();
                InputStream in = CCITTFactory.createFromImage(pdf, Images.bitonal())
                        .getCOSObject()
                        .createRawInputStream()) {
            byte[] fax = in.readAllBytes();
            return ByteBuffer.allocate(59 + fax.length)
                    .putInt(0)
                    .put(new byte[] {48, 0, 1})
                    .putInt(19)
                    .putInt(NoteImage.WIDTH)
                    .putInt(NoteImage.HEIGHT)
                    .put(new byte[11])
                    .putInt(1)
                    .put(new byte[] {38, 0, 1})
                    .putInt(18 + fax.length)
                    .putInt(NoteImage.WIDTH)
                    .putInt(NoteImage.HEIGHT)
                    .put(new byte[9])
                    .put((byte) 1)
                    .put(fax)
                    .array();
        }
    }
}
