package dev.ductus.engine.reading;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Box;
import dev.ductus.document.Word;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class WordGapsTest {
    @Property(seed = "1", tries = 100)
    void slightlyOverlappingWordsEndUpApartAndWithinTheirOwnBoxes(@ForAll long seed, @ForAll boolean fromTheRight) {
        Random random = new Random(seed);
        List<Word> words = new ArrayList<>();
        for (int i = 0, x = 0; i < 6; i++) {
            Box box = new Box(x, 5 * i, 80 + random.nextInt(200), 40);
            words.add(fromTheRight ? 0 : i, new Word("word", box, 1, List.of()));
            x = box.right() + random.nextInt(40) - 15;
        }

        List<Word> apart = WordGaps.apart(words);

        assertThat(apart)
                .zipSatisfy(
                        words,
                        (trimmed, word) ->
                                assertThat(trimmed.box().union(word.box())).isEqualTo(word.box()));
        List<Box> boxes = apart.stream()
                .map(Word::box)
                .sorted(Comparator.comparingInt(Box::x))
                .toList();
        assertThat(IntStream.range(1, 6))
                .allMatch(i -> boxes.get(i).x() > boxes.get(i - 1).right());
    }
}
