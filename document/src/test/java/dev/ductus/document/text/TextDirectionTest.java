package dev.ductus.document.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TextDirectionTest {
    private static final List<String> WORDS =
            List.of("قال", "שלום،", "1931", "12.5", "(في)", "١٢٣", "Tika,", "Solr", "و25", "-");

    @Test
    void numbersAndLatinPhrasesAreMetBackwards() {
        assertThat(TextDirection.reordered("سنة 1931 12 في New York, قال")).isEqualTo("سنة 1391 21 في kroY, weN قال");
    }

    @Test
    void mostLettersDecideTheDirection() {
        assertThat(TextDirection.isRightToLeft("Dr قال المهندس")).isTrue();
        assertThat(TextDirection.isRightToLeft("قال is a verb")).isFalse();
        assertThat(TextDirection.isRightToLeft("1931")).isFalse();
    }

    @Property(seed = "1", tries = 100)
    void reorderingTwiceGivesTheLogicalOrderBack(@ForAll long seed) {
        String line =
                new Random(seed).ints(6, 0, WORDS.size()).mapToObj(WORDS::get).collect(Collectors.joining(" "));

        assertThat(TextDirection.reordered(TextDirection.reordered(line))).isEqualTo(line);
    }
}
