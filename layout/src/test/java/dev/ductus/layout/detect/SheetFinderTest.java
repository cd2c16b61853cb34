package dev.ductus.layout.detect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Box;
import dev.ductus.document.image.GreyImage;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SheetFinderTest {
    @ParameterizedTest
    @ValueSource(ints = {10, 150, 255})
    void aSheetIsFoundOnAWideGroundOfAnotherTone(int ground) {
        Box sheet = new Box(100, 300, 200, 240);
        GreyImage picture = picture((x, y) -> sheet.union(new Box(x, y, 1, 1)).equals(sheet) ? 210 : ground);
        assertThat(SheetFinder.find(picture).orElseThrow().intersectionOverUnion(sheet))
                .isGreaterThan(0.9);
    }

    @Test
    void denseWritingAndUnevenLightAreNoSheet() {
        assertThat(SheetFinder.find(picture(
                        (x, y) -> Math.abs(x - 320) < 150 && Math.abs(y - 320) < 150 && (x + y) % 4 == 0 ? 20 : 210)))
                .isEmpty();
        assertThat(SheetFinder.find(picture((x, y) -> (int) Math.max(170, 250 - Math.hypot(x - 320, y - 320) / 3))))
                .isEmpty();
    }

    private static GreyImage picture(IntBinaryOperator tone) {
        byte[] pixels = new byte[640 * 640];
        IntStream.range(0, pixels.length).forEach(i -> pixels[i] = (byte) tone.applyAsInt(i % 640, i / 640));
        return new GreyImage(640, 640, pixels);
    }
}
