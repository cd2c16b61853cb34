package dev.ductus.document.pdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.apache.pdfbox.pdmodel.graphics.blend.BlendMode;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.pdmodel.graphics.optionalcontent.PDOptionalContentGroup;
import org.apache.pdfbox.pdmodel.graphics.optionalcontent.PDOptionalContentProperties;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationRubberStamp;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAppearanceDictionary;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAppearanceStream;

/** A seeded page of scans and type under clips, transforms, groups, blends and layers, and with annotations. */
final class RandomPage {
    static final int WORDS = 6;

    private final Random random;
    private final PDDocument pdf = new PDDocument();
    private final PDResources resources = new PDResources();
    private final int omitted;
    private final PDOptionalContentGroup layer = new PDOptionalContentGroup("off");
    private int words;

    private RandomPage(long seed, int omitted) {
        random = new Random(seed);
        this.omitted = omitted;
    }

    /** The page as a PDF. The word with the number {@code omitted} is left out, and all else stays in its place. */
    static byte[] of(long seed, int omitted) throws IOException {
        return new RandomPage(seed, omitted).build();
    }

    static String word(int number) {
        return "Word" + (char) ('a' + number);
    }

    private byte[] build() throws IOException {
        try (pdf) {
            PDPage page = new PDPage(new PDRectangle(200, 150));
            pdf.addPage(page);
            page.setRotation(90 * random.nextInt(4));
            page.setResources(resources);
            resources.put(COSName.getPDFName("F"), new PDType1Font(Standard14Fonts.FontName.HELVETICA));
            resources.put(COSName.getPDFName("Scan"), Pdfs.jpeg(pdf, NoteImage.IMAGE.scaled(0.1)));
            resources.put(
                    COSName.getPDFName("Veil"),
                    LosslessFactory.createFromImage(pdf, new BufferedImage(4, 4, BufferedImage.TYPE_INT_ARGB)));
            resources.put(COSName.getPDFName("Off"), layer);
            PDOptionalContentProperties layers = new PDOptionalContentProperties();
            layers.addGroup(layer);
            layers.setGroupEnabled(layer, false);
            pdf.getDocumentCatalog().setOCProperties(layers);
            page.setContents(stream(scan() + items(2) + items(2) + (random.nextInt(4) == 0 ? "q 2 0 0 2 0 0 cm" : "")));
            if (random.nextBoolean()) {
                PDAnnotation stamp = new PDAnnotationRubberStamp();
                stamp.setRectangle(page.getMediaBox());
                PDAppearanceStream appearance =
                        new PDAppearanceStream(form(type()).getCOSObject());
                stamp.setAppearance(new PDAppearanceDictionary());
                stamp.getAppearance().setNormalAppearance(appearance);
                page.setAnnotations(List.of(stamp));
            }
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            pdf.save(out);
            return out.toByteArray();
        }
    }

    private String items(int depth) throws IOException {
        StringBuilder content = new StringBuilder();
        for (int i = random.nextInt(1, 4); i > 0; i--) {
            content.append(
                    switch (random.nextInt(depth == 0 ? 3 : 6)) {
                        case 0, 1 -> type();
                        case 2 -> scan();
                        case 3 -> "/" + resources.add(form(items(depth - 1))).getName() + " Do ";
                        default -> within(items(depth - 1));
                    });
        }
        return content.toString();
    }

    private String within(String content) {
        PDExtendedGraphicsState state = new PDExtendedGraphicsState();
        switch (random.nextInt(8)) {
            case 0 -> state.setNonStrokingAlphaConstant(0f);
            case 1 -> state.setNonStrokingAlphaConstant(0.5f);
            case 2 -> state.setBlendMode(BlendMode.MULTIPLY);
            case 3 -> {
                return "/OC /Off BDC " + content + "EMC ";
            }
            case 4 -> {
                return "q 0.95 0.05 -0.05 0.95 5 0 cm " + content + "Q ";
            }
            case 5 -> {
                return "q 0 0 200 150 re 30 " + random.nextInt(100) + " 120 40 re W* n " + content + "Q ";
            }
            default -> {
                return "q 0 0 m 200 " + random.nextInt(80) + " l 200 150 l 0 " + random.nextInt(60, 150) + " l h W n "
                        + content + "Q ";
            }
        }
        return "q /" + resources.add(state).getName() + " gs " + content + "Q ";
    }

    private String scan() {
        return "q 200 0 0 " + (random.nextBoolean() ? 150 : random.nextInt(60, 150)) + " 0 0 cm /"
                + (random.nextInt(5) == 0 ? "Veil" : "Scan") + " Do Q ";
    }

    /** Hidden filler and then a word, whose place therefore depends on the filler's width. */
    private String type() {
        int mode = new int[] {0, 0, 0, 1, 2, 3, 7}[random.nextInt(7)];
        int left = random.nextInt(20, 70);
        String operator = random.nextBoolean() ? "Tj" : "'";
        if (words == WORDS) {
            return "";
        }
        int number = words++;
        String text = "BT /F 12 Tf 1 TL %d %d Td 3 Tr (old ) %s %d Tr (%s) Tj ET "
                .formatted(left, 15 + 20 * number, operator, mode, number == omitted ? " " : word(number));
        return "q " + text + (mode == 7 && number != omitted ? "q 200 0 0 150 0 0 cm /Scan Do Q " : "") + "Q ";
    }

    private PDFormXObject form(String content) throws IOException {
        PDFormXObject form = new PDFormXObject(stream(content));
        form.setBBox(new PDRectangle(200, random.nextBoolean() ? 150 : 90));
        form.setResources(resources);
        if (random.nextBoolean()) {
            COSDictionary group = new COSDictionary();
            group.setItem(COSName.S, COSName.TRANSPARENCY);
            form.getCOSObject().setItem(COSName.GROUP, group);
        }
        return form;
    }

    private PDStream stream(String content) throws IOException {
        return new PDStream(pdf, new ByteArrayInputStream(content.getBytes(UTF_8)));
    }
}
