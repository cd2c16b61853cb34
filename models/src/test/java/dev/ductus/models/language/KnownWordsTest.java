package dev.ductus.models.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class KnownWordsTest {
    @Property(seed = "1", tries = 10)
    void everyWordOfTheTextIsKnownAndFewOthersAre(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> words = words(random);

        KnownWords known = KnownWords.of(String.join(" ", words));

        assertThat(words).allMatch(word -> known.has(key(word)));
        assertThat(words(random)).filteredOn(word -> known.has(key(word))).hasSizeLessThan(words.size() / 50);
    }

    @Test
    void caseDoesNotCountAndHalfAWordIsNone() {
        KnownWords known = KnownWords.of("L'Église est impor- importante");

        assertThat(List.of("l", "église", "EST", "importante", "impor", "eglise"))
                .filteredOn(word -> known.has(key(word)))
                .containsExactly("l", "église", "EST", "importante");
    }

    @Test
    void aPairIsKnownInItsOwnOrderOnceItHasComeTwice() {
        KnownWords known = KnownWords.of("yours truly and yours, truly yours");

        assertThat(known.has(KnownWords.pair(key("yours"), key("truly")))).isTrue();
        assertThat(known.has(KnownWords.pair(key("truly"), key("yours")))).isFalse();
    }

    static long key(String word) {
        return word.codePoints()
                .asLongStream()
                .reduce(KnownWords.START, (key, letter) -> KnownWords.after(key, (int) letter));
    }

    private static List<String> words(Random random) {
        return Stream.generate(() ->
                        random.ints(8, 'a', 'z').mapToObj(Character::toString).collect(Collectors.joining()))
                .limit(3000)
                .toList();
    }
}
