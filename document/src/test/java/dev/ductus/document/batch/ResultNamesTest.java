package dev.ductus.document.batch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.format.Format;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ResultNamesTest {
    private final ResultNames names = new ResultNames(Set.of(Format.TEXT), false);

    @Test
    void inputsThatSomeFileSystemsTakeForOneGetDifferentNames() {
        assertThat(Stream.of("é.jpg", "É.png", "e\u0301.PNG", "box/é.jpg")
                        .map(input -> names.claim(input, name -> true)))
                .containsExactly("é", "É.png", "e\u0301-2", "box/é");
    }

    @Test
    void aNameIsNeverReservedRefusedOrLikeAPageOfAnotherInput() {
        names.reserve("a");

        assertThat(names.claim("a.jpg", name -> !name.equals("a.jpg"))).isEqualTo("a-2");
        assertThat(names.claim("a.p0001.jpg", name -> true)).isEqualTo("a.p0001.jpg");
    }

    @Test
    void aLongNameIsCutOnlyAsFarAsItsEndingsNeed() {
        String stem = "é".repeat(124);
        ResultNames alto = new ResultNames(Set.of(Format.ALTO), false);

        assertThat(new ResultNames(Set.of(Format.TEXT), false).claim(stem + ".jpg", name -> true))
                .isEqualTo(stem);
        assertThat(alto.claim("a/" + stem + ".jpg", name -> true)).isEqualTo("a/" + "é".repeat(123));
        assertThat(alto.claim("a/" + stem + ".png", name -> true)).isEqualTo("a/" + "é".repeat(122) + "-2");
    }
}
