package dev.ductus.layout.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import dev.ductus.layout.LineTrace;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FoldSplitterTest {
    private static final int PITCH = 9;
    private static final int CHARACTERS = 71;
    private static final int ROWS = 20;
    private static final List<LineTrace> LINES = IntStream.range(0, ROWS)
            .mapToObj(row -> new LineTrace(
                    List.of(new Point(0, baseline(row)), new Point(CHARACTERS * PITCH, baseline(row))), 20, PITCH))
            .toList();

    @Property(seed = "1", tries = 30)
    void aFoldNoWiderThanASpaceIsCutBelowAHeading(@ForAll long seed) {
        Random random = new Random(seed);
        GreyImage spread = page(row -> row == 0 ? "x".repeat(CHARACTERS) : prose(random, 35) + " " + prose(random, 35));

        List<LineTrace> cut = FoldSplitter.split(LINES, spread);

        assertThat(cut).hasSize(2 * ROWS - 1).startsWith(LINES.get(0));
        assertThat(cut)
                .filteredOn(line -> line.start().x() > 0)
                .allSatisfy(line -> assertThat(line.start().x()).isCloseTo(35.5 * PITCH, within(5.0)));
    }

    @Property(seed = "1", tries = 200)
    void spacesThatLineUpByChanceInTypescriptAreNoFold(@ForAll long seed) {
        Random random = new Random(seed);

        assertThat(FoldSplitter.split(LINES, page(row -> prose(random, CHARACTERS))))
                .isEqualTo(LINES);
    }

    @Test
    void aLineCopiedManyTimesHasNoFold() {
        assertThat(FoldSplitter.split(LINES, page(row -> prose(new Random(1), CHARACTERS))))
                .isEqualTo(LINES);
    }

    private static String prose(Random random, int length) {
        StringBuilder text = new StringBuilder();
        while (text.length() < length) {
            text.append("x".repeat(1 + random.nextInt(8))).append(' ');
        }
        return text.substring(0, length);
    }

    /** Each character but the space is a block of ink. */
    private static GreyImage page(IntFunction<String> lines) {
        int width = CHARACTERS * PITCH;
        byte[] pixels = new byte[width * baseline(ROWS)];
        Arrays.fill(pixels, (byte) 255);
        for (int row = 0; row < ROWS; row++) {
            String text = lines.apply(row);
            for (int at = (baseline(row) - 7) * width; at < baseline(row) * width; at++) {
                pixels[at] = (byte) (text.charAt(at % width / PITCH) == ' ' ? 255 : 30);
            }
        }
        return new GreyImage(width, baseline(ROWS), pixels);
    }

    private static int baseline(int row) {
        return 20 + 26 * row;
    }
}
