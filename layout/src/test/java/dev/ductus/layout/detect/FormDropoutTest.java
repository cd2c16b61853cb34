package dev.ductus.layout.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.document.Box;
import dev.ductus.document.Word;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import dev.ductus.layout.InkBlocks;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FormDropoutTest {
    private static final int CELLS = 12;

    @Property(seed = "1", tries = 60)
    void aCombOrARowOfBoxesGoesAtAnySizeAndSlopeAndItsWritingStays(@ForAll long seed) {
        Random random = new Random(seed);
        double cell = random.nextDouble(30, 60);
        boolean boxed = random.nextBoolean();
        double height = cell * (boxed ? random.nextDouble(1, 1.4) : random.nextDouble(0.3, 0.5));
        double gap = boxed && random.nextBoolean() ? 0.06 * cell : 0;
        double slope = random.nextDouble(-0.02, 0.02);
        Consumer<Graphics2D> writing = pen -> pen.draw(new Line2D.Double(1.4 * cell, -9, 1.6 * cell, -0.7 * cell));
        GreyImage form = page(slope, writing.andThen(pen -> {
            for (int i = 0; i < CELLS; i++) {
                double left = i * cell + gap;
                double right = (i + 1) * cell - gap;
                pen.draw(new Line2D.Double(left, 0, right, 0));
                pen.draw(new Line2D.Double(left, 0, left, -height));
                pen.draw(new Line2D.Double(right, 0, right, -height));
                if (boxed) {
                    pen.draw(new Line2D.Double(left, -height, right, -height));
                }
            }
        }));

        FormDropout result = FormDropout.of(form);

        assertThat(result.combs())
                .isNotEmpty()
                .allSatisfy(comb -> assertThat(comb.cell()).isCloseTo(cell, within(1.0)));
        assertThat(ink(result.page()) - ink(page(slope, writing))).isBetween(-5L, ink(form) / 20);
    }

    @Property(seed = "1", tries = 40)
    void aLeaderLineGoesAndAStrokeAcrossItStays(@ForAll long seed) {
        Random random = new Random(seed);
        double dash = random.nextBoolean() ? 1 : random.nextDouble(4, 12);
        double pitch = dash + random.nextDouble(6, 11);
        double slope = random.nextDouble(-0.01, 0.01);
        Consumer<Graphics2D> writing = pen -> pen.draw(new Line2D.Double(300, -30, 300, 30));
        GreyImage form = page(slope, writing.andThen(pen -> {
            for (double x = 0; x < 700; x += pitch) {
                pen.draw(new Line2D.Double(x, 0, x + dash, 0));
            }
        }));

        assertThat(ink(FormDropout.of(form).page()) - ink(page(slope, writing))).isBetween(-3L, ink(form) / 20);
    }

    @Property(seed = "1", tries = 10)
    void grainHasNoCombs(@ForAll long seed) {
        Random random = new Random(seed);
        double density = random.nextDouble(0.02, 0.3);
        byte[] pixels = new byte[400 * 300];
        IntStream.range(0, pixels.length).forEach(at -> pixels[at] = (byte) (random.nextDouble() < density ? 30 : 220));

        assertThat(FormDropout.of(new GreyImage(400, 300, pixels)).combs()).isEmpty();
    }

    @Test
    void anEllipsisStays() {
        GreyImage page = page(0, pen -> IntStream.range(0, 4).forEach(dot -> pen.fillRect(24 + 10 * dot, 0, 3, 3)));

        assertThat(FormDropout.of(page).page()).isSameAs(page);
    }

    @Test
    void aTableOfNarrowColumnsStays() {
        GreyImage table = page(0, pen -> {
            for (int i = 0; i <= CELLS; i++) {
                pen.draw(new Line2D.Double(40 * i, -200, 40 * i, 200));
            }
            for (int row = -200; row <= 200; row += 40) {
                pen.draw(new Line2D.Double(0, row, 40 * CELLS, row));
            }
        });

        assertThat(FormDropout.of(table).page()).isSameAs(table);
    }

    @Test
    void charactersInNeighbouringCellsAreOneWordButNotAcrossAnEmptyCellOrInARunningHand() {
        Comb comb = new Comb(new Box(0, 0, 600, 40), 40);
        List<Word> cells = List.of(word("407", 10, 100), word("1", 138, 4), word("NO", 208, 64));
        List<Word> running = List.of(word("mill", 10, 70), word("lane", 95, 70));

        assertThat(comb.joined(cells)).extracting(Word::text).containsExactly("4071", "NO");
        assertThat(comb.joined(running)).isEqualTo(running);
    }

    private static Word word(String text, int left, int width) {
        return new Word(text, new Box(left, 5, width, 30), 0.9, List.of());
    }

    private static long ink(GreyImage page) {
        return IntStream.range(0, page.width() * page.height())
                .filter(at -> page.at(at % page.width(), at / page.width()) < 130)
                .count();
    }

    private static GreyImage page(double slope, Consumer<Graphics2D> painter) {
        BufferedImage image = InkBlocks.page(1200, 600).toBufferedImage();
        Graphics2D pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        pen.setColor(Color.BLACK);
        pen.setStroke(new BasicStroke(2));
        pen.translate(200, 300);
        pen.rotate(slope);
        painter.accept(pen);
        return GreyConversion.of(image);
    }
}
