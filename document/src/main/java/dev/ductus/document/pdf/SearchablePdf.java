package dev.ductus.document.pdf;

import dev.ductus.document.Document;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.input.FileKind;
import dev.ductus.document.input.ImageFile;
import dev.ductus.document.input.InputOptions;
import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.io.MemoryUsageSetting;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.image.CCITTFactory;
import org.apache.pdfbox.pdmodel.graphics.image.JPEGFactory;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;

/** Writes a document's source as a PDF that looks the same, with each recognised word lying invisibly over its ink. */
public final class SearchablePdf {
    private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
    private static final double ASSUMED_DPI = 300;
    /** The largest page that viewers accept. */
    private static final double MAX_POINTS = 14_400;

    /** The images of a long TIFF beyond this size are kept in a temporary file. */
    private static final long MAX_BYTES_IN_MEMORY = 64 << 20;

    private final PDDocument pdf;
    private final PDFont font;

    private SearchablePdf(PDDocument pdf) throws IOException {
        this.pdf = pdf;
        try (InputStream in = PDDocument.class.getResourceAsStream(FONT)) {
            font = PDType0Font.load(pdf, in);
        }
    }

    /**
     * Writes the searchable PDF. A source PDF keeps all its pages, read or not, and an image file gives a page for each
     * that was read.
     */
    public static void write(Document document, InputOptions options, OutputStream out) throws IOException {
        FileKind kind = FileKind.of(document.source())
                .orElseThrow(() -> new IOException(document.source() + " is no longer a scan"));
        try (PDDocument pdf = kind == FileKind.PDF
                ? PdfFile.load(document.source(), options)
                : new PDDocument(MemoryUsageSetting.setupMixed(MAX_BYTES_IN_MEMORY).streamCache)) {
            SearchablePdf writer = new SearchablePdf(pdf);
            if (kind == FileKind.PDF) {
                writer.overlay(document, options);
            } else {
                writer.assemble(document, kind, options);
            }
            BufferedOutputStream buffered = new BufferedOutputStream(out);
            pdf.save(buffered);
            buffered.flush();
        }
    }

    private void overlay(Document document, InputOptions options) throws IOException {
        for (Page page : document.pages()) {
            if (page.origin() == Page.Origin.RECOGNISED) {
                PDPage target = pdf.getPage(page.number() - 1);
                OcrLayer.remove(pdf, target);
                // What the page still says itself, such as a stamp, is among the result's regions and must not be
                // added.
                List<Region> own = new EmbeddedText(new PageFrame(target), page.width(), page.height())
                        .regions(new PageInventory(pdf, target, Deadline.never()).words(true));
                addWords(
                        target,
                        page,
                        page.regions().stream()
                                .filter(region -> !own.contains(region))
                                .toList());
            }
        }
        if (pdf.isEncrypted()) {
            keepProtection(document.source(), options.password());
        }
    }

    /** The owner's password is not known, so the copy gets a random one and keeps the restrictions. */
    private void keepProtection(Path source, String password) throws IOException {
        String opening = "";
        try {
            Loader.loadPDF(source.toFile()).close();
        } catch (InvalidPasswordException e) {
            opening = password;
        }
        StandardProtectionPolicy policy = new StandardProtectionPolicy(
                UUID.randomUUID().toString(),
                opening,
                new AccessPermission(pdf.getEncryption().getPermissions()));
        policy.setEncryptionKeyLength(256);
        pdf.protect(policy);
    }

    private void assemble(Document document, FileKind kind, InputOptions options) throws IOException {
        try (ImageFile file = new ImageFile(document.source(), kind, options)) {
            for (Page page : document.pages()) {
                if (page.origin() == Page.Origin.FAILED) {
                    // A blank page keeps the later pages at their numbers.
                    pdf.addPage(new PDPage(PDRectangle.A4));
                    continue;
                }
                double points = Math.min(
                        PageFrame.POINTS_PER_INCH / (page.dpi() > 0 ? page.dpi() : ASSUMED_DPI),
                        MAX_POINTS / Math.max(page.width(), page.height()));
                PDPage target =
                        new PDPage(new PDRectangle((float) (page.width() * points), (float) (page.height() * points)));
                pdf.addPage(target);
                AffineTransform placement = fromPixels(target, 1, 1);
                PDImageXObject image;
                if (kind == FileKind.JPEG) {
                    image = JPEGFactory.createFromByteArray(pdf, Files.readAllBytes(document.source()));
                } else {
                    image = lossless(file.stored(page.number(), new ArrayList<>()));
                }
                placement.concatenate(WholePageImage.placement(
                        file.displayMetadata(page.number()).orientation()));
                try (PDPageContentStream content = new PDPageContentStream(pdf, target)) {
                    content.drawImage(image, new Matrix(placement));
                }
                addWords(target, page, page.regions());
            }
        }
    }

    private PDImageXObject lossless(BufferedImage image) throws IOException {
        if (image.getType() == BufferedImage.TYPE_BYTE_BINARY
                && image.getColorModel().getPixelSize() == 1
                && image.getColorModel().getRGB(0) == Color.BLACK.getRGB()) {
            return CCITTFactory.createFromImage(pdf, image);
        }
        boolean grey = image.getColorModel().getNumColorComponents() == 1
                || image.getColorModel().getPixelSize() == 1;
        return LosslessFactory.createFromImage(
                pdf, grey ? GreyConversion.of(image).toBufferedImage() : image);
    }

    private void addWords(PDPage target, Page page, List<Region> regions) throws IOException {
        try (PDPageContentStream content =
                new PDPageContentStream(pdf, target, PDPageContentStream.AppendMode.APPEND, true, true)) {
            content.beginText();
            content.setRenderingMode(RenderingMode.NEITHER);
            content.setFont(font, 1);
            AffineTransform fromPixels = fromPixels(target, page.width(), page.height());
            for (Region region : regions) {
                for (Line line : region.lines()) {
                    addLine(content, fromPixels, line);
                }
            }
            content.endText();
        }
    }

    /**
     * All words of a line get one size and one level baseline where they can, or viewers would take them for several
     * lines.
     */
    private void addLine(PDPageContentStream content, AffineTransform fromPixels, Line line) throws IOException {
        int quarters = (int) Math.round(line.angleDegrees() / 90);
        AffineTransform upright = AffineTransform.getQuadrantRotateInstance(-quarters);
        List<Rectangle2D> boxes = line.words().stream()
                .map(Word::box)
                .map(box -> upright.createTransformedShape(
                                new Rectangle2D.Double(box.x(), box.y(), box.width(), box.height()))
                        .getBounds2D())
                .toList();
        double size =
                boxes.stream().mapToDouble(Rectangle2D::getHeight).sorted().toArray()[boxes.size() / 2];
        double middle =
                boxes.stream().mapToDouble(Rectangle2D::getCenterY).average().orElseThrow();
        for (int i = 0; i < boxes.size(); i++) {
            Rectangle2D box = boxes.get(i);
            String text = showable(line.words().get(i).text());
            // Room for a space, without which viewers run the words of a tight hand together.
            double room = i + 1 < boxes.size() ? boxes.get(i + 1).getX() - box.getX() - 0.2 * size : box.getWidth();
            double width = Math.max(0.6 * box.getWidth(), Math.min(box.getWidth(), room));
            double centre = Math.max(
                    box.getCenterY() - 0.4 * box.getHeight(),
                    Math.min(box.getCenterY() + 0.4 * box.getHeight(), middle));
            AffineTransform matrix = new AffineTransform(fromPixels);
            matrix.quadrantRotate(quarters);
            matrix.translate(box.getX(), centre + 0.3 * size);
            matrix.scale(Math.max(1, width) / Math.max(0.1, font.getStringWidth(text) / 1000), -Math.max(1, size));
            content.setTextMatrix(new Matrix(matrix));
            content.showText(text + " ");
        }
    }

    /** The font has Latin, Greek and Cyrillic; any other character becomes a question mark. */
    private String showable(String text) throws IOException {
        StringBuilder shown = new StringBuilder();
        for (String character : text.codePoints().mapToObj(Character::toString).toList()) {
            try {
                font.encode(character);
                shown.append(character);
            } catch (IllegalArgumentException noGlyph) {
                shown.append('?');
            }
        }
        return shown.toString();
    }

    private static AffineTransform fromPixels(PDPage page, int width, int height) throws IOException {
        try {
            return new PageFrame(page).toPixels(width, height).createInverse();
        } catch (NoninvertibleTransformException e) {
            throw new IOException("a page of the PDF has no area", e);
        }
    }
}
