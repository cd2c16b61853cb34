package dev.ductus.layout.detect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.image.GreyImage;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DespecklerTest {
    private static final int SIDE = 300;
    private static final BiPredicate<Integer, Integer> HAIRLINE = (x, y) -> y == 150;

    @ParameterizedTest
    @CsvSource({"1, 4", "2, 5", "3, 7", "4, 20"})
    void aTintGoesAndAHairlineStays(int dot, int pitch) {
        GreyImage tinted = page(HAIRLINE.or((x, y) ->
                x >= 20 && x < 280 && y >= 20 && y < 120 && (x - 20) % pitch < dot && (y - 20) % pitch < dot));

        assertThat(Despeckler.clean(tinted).toBytes()).isEqualTo(page(HAIRLINE).toBytes());
    }

    @Test
    void fullStopsStay() {
        GreyImage page = page((x, y) -> x % 60 > 56 && y % 60 > 56);

        assertThat(Despeckler.clean(page)).isSameAs(page);
    }

    private static GreyImage page(BiPredicate<Integer, Integer> ink) {
        byte[] pixels = new byte[SIDE * SIDE];
        for (int at = 0; at < pixels.length; at++) {
            pixels[at] = (byte) (ink.test(at % SIDE, at / SIDE) ? 30 : 220);
        }
        return new GreyImage(SIDE, SIDE, pixels);
    }
}
