package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.engine.Ductus;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Two lines of the sample page, and the engine's reading of a clean copy, against which other forms are held. */
final class Note {
    static final String TEXT =
            "The river rose again during the night, and by\nmorning the lower meadow was under water.";

    static final Ductus ENGINE;

    static final Page CLEAN;

    static {
        try {
            ENGINE = Ductus.builder().threads(2).build();

            CLEAN = read(NoteImage.png(NoteImage.IMAGE)).pages().get(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Note() {}

    static Document read(byte[] content) throws IOException {
        return read(content, ENGINE);
    }

    static Page read(GreyImage image) throws IOException {
        return read(NoteImage.png(image)).pages().get(0);
    }

    /** Every file gets a wrong ending, and spaces and an accent in its name. */
    static Document read(byte[] content, Ductus engine) throws IOException {
        Path file = Files.createTempFile("lettre à lire ", ".doc");
        try {
            return engine.read(Files.write(file, content));
        } finally {
            Files.delete(file);
        }
    }

    /** The image on a larger sheet of its paper. */
    static GreyImage onSheet(GreyImage image, int width, int height, AffineTransform placement) {
        BufferedImage sheet = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
        Graphics2D graphics = sheet.createGraphics();
        int paper = image.histogram().quantile(0.5);
        graphics.setBackground(new Color(paper, paper, paper));
        graphics.clearRect(0, 0, width, height);
        graphics.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        graphics.drawImage(image.toBufferedImage(), placement, null);
        return GreyConversion.of(sheet);
    }

    static void assertIsTheNote(Document document) {
        assertThat(document.pages()).isNotEmpty().allSatisfy(Note::assertIsTheNote);
    }

    /** The same text, upright in a frame of the same size, with each word in its place. */
    static void assertIsTheNote(Page page) {
        assertThat(page.problems()).isEmpty();
        assertThat(List.of(page.width(), page.height(), page.rotationDegrees()))
                .containsExactly(NoteImage.WIDTH, NoteImage.HEIGHT, 0);
        assertWordsLieAt(page, new AffineTransform());
    }

    /** A text without full stops, commas and semicolons. On a resampled or ruled page, such a dot of a pixel or two tips either way. */
    static String withoutStops(String text) {
        return text.replaceAll("[.,;]", "");
    }

    static void assertWordsLieAt(Page page, AffineTransform placement) {
        assertThat(page.text()).isEqualTo(TEXT);
        assertBoxesLieAt(page, placement);
    }

    static void assertBoxesLieAt(Page page, AffineTransform placement) {
        for (int i = 0; i < CLEAN.words().size(); i++) {
            Box clean = CLEAN.words().get(i).box();
            Rectangle2D expected = placement
                    .createTransformedShape(new Rectangle2D.Double(clean.x(), clean.y(), clean.width(), clean.height()))
                    .getBounds2D();
            Box box = Box.around(List.of(
                    new Point(expected.getMinX(), expected.getMinY()),
                    new Point(expected.getMaxX(), expected.getMaxY())));
            assertThat(page.words().get(i).box().intersectionOverUnion(box))
                    .as("overlap of %s", page.words().get(i))
                    .isGreaterThan(0.6);
        }
    }

    /** Writes the note as a PNG file, and its folders if they are missing. */
    static Path write(Path file) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.write(file, NoteImage.png(NoteImage.IMAGE));
    }
}
