package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Page;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Project;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Charts, show-through and other scripts give no made-up words. */
class InventedWordsTest {
    @ParameterizedTest
    @ValueSource(strings = {"noise", "pulses", "crosses", "score"})
    void aChartGivesItsLabelAlone(String kind) throws IOException {
        BufferedImage image =
                Note.onSheet(NoteImage.IMAGE, 900, 800, new AffineTransform()).toBufferedImage();
        Graphics2D graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setColor(Color.BLACK);
        graphics.setStroke(new BasicStroke(2));
        Random random = new Random(1);
        for (int row = 300; row < 760; row += 80) {
            graphics.draw(trace(kind, row, random));
        }

        assertThat(Note.withoutStops(
                        Note.read(Images.write("png", image)).pages().get(0).text()))
                .isEqualTo(Note.withoutStops(Note.TEXT));
    }

    @Test
    void aBlankBackGivesNoWordsAndSaysWhatItHas() throws IOException {
        byte[] pixels = NoteImage.IMAGE.mirrored().toBytes();
        IntStream.range(0, pixels.length).forEach(i -> pixels[i] = (byte) (220 + 0.36 * ((pixels[i] & 0xFF) - 220)));
        Page page = Note.read(NoteImage.png(new GreyImage(NoteImage.WIDTH, NoteImage.HEIGHT, pixels)))
                .pages()
                .get(0);

        assertThat(page.text()).isEmpty();
        assertThat(page.problems()).singleElement().asString().contains("taken for show-through");
    }

    /** The libraries' printed labels have about 50 words, which are read. */
    @Test
    void manuscriptsInArabicScriptGiveAProblemAndNextToNoWords() throws IOException {
        Path folder = Project.shared("corpus/foreign");
        List<Page> pages = new ArrayList<>();
        for (String name : Project.files(folder)) {
            pages.addAll(
                    name.endsWith(".jpg")
                            ? Note.ENGINE.read(folder.resolve(name)).pages()
                            : List.of());
        }

        assertThat(pages)
                .hasSize(16)
                .allSatisfy(
                        page -> assertThat(page.problems()).first().asString().contains("script"))
                .filteredOn(page -> page.problems().size() > 1)
                .as("a torn and stained one also has lines that are taken for marks")
                .hasSizeLessThanOrEqualTo(1);
        assertThat(pages)
                .flatMap(Page::words)
                .hasSizeLessThan(80)
                .filteredOn(word -> word.confidence() < 0.3)
                .hasSizeLessThanOrEqualTo(25);
    }

    private static Path2D trace(String kind, int row, Random random) {
        Path2D path = new Path2D.Double();
        path.moveTo(60, row);
        double height = 0;
        for (int x = 60; x < 840; x += kind.equals("noise") || kind.equals("pulses") ? 3 : 26) {
            switch (kind) {
                case "noise" -> {
                    height = 0.6 * height + 7 * random.nextGaussian();
                    path.lineTo(x, row + height);
                }
                case "pulses" -> path.lineTo(x, row + random.nextGaussian() - (x % 57 == 0 ? 40 : 0));
                case "crosses" -> {
                    double y = row + 6 * random.nextGaussian();
                    path.append(new Line2D.Double(x, y - 6, x + 12, y + 6), false);
                    path.append(new Line2D.Double(x, y + 6, x + 12, y - 6), false);
                }
                default -> {
                    int y = row - 5 * random.nextInt(8);
                    path.append(new Ellipse2D.Double(x, y - 4, 11, 8), false);
                    path.append(new Line2D.Double(x + 11, y, x + 11, y - 28), false);
                    for (int line = 0; line < 5; line++) {
                        path.append(new Line2D.Double(x, row - 10 * line, x + 26, row - 10 * line), false);
                    }
                }
            }
        }
        return path;
    }
}
