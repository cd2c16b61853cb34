package dev.ductus.models.recogniser.phoc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AttributesTest {
    private static final Attributes ATTRIBUTES = new Attributes("abc", List.of(1, 2, 3, 4, 5));

    /** The training package's tests expect the same digits. */
    @Test
    void aCharacterCountsWhereAtLeastHalfOfItLies() {
        float[] histogram = ATTRIBUTES.of("Àb,a");

        assertThat(IntStream.range(0, histogram.length)
                        .mapToObj(i -> Integer.toString((int) histogram[i]))
                        .collect(Collectors.joining()))
                .isEqualTo("111101100110001" + "111010011000100" + "000000000000000");
    }

    @Test
    void likenessFallsAsSpellingsPart() {
        assertThat(Stream.of("ABBA", "abca", "baab", "cc", "!")
                        .map(word -> Attributes.similarity(ATTRIBUTES.of("abba"), ATTRIBUTES.of(word))))
                .startsWith(1.0)
                .endsWith(0.0, 0.0)
                .isSortedAccordingTo(Comparator.reverseOrder());
    }
}
