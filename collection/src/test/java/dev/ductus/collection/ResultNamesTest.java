package dev.ductus.collection;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.format.Format;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ResultNamesTest {

    @Test
    void anInputTakesItsStemThenItsWholeNameThenANumber() {
        assertThat(names("box/a.tif", Format.TEXT).limit(4))
                .containsExactly("box/a", "box/a.tif", "box/a-2", "box/a-3");
    }

    @Test
    void noNameLooksLikeOnePageOfAnotherResult() {
        assertThat(names("a.p0001.png", Format.TEXT).findFirst()).contains("a.p0001.png");
    }

    @Test
    void namesThatDifferOnlyInCaseOrCompositionAreOne() {
        ResultNames names = new ResultNames();
        names.reserve("Caf\u00E9");

        assertThat(names.isFree("cafe\u0301")).isFalse();
        assertThat(names.isFree("cafe")).isTrue();
    }

    @Test
    void aNameLeavesRoomForItsEndingAndHasNoInvalidByte() {
        String stem = "n".repeat(251);

        assertThat(names(stem + ".jpg", Format.TEXT).findFirst()).contains(stem);
        assertThat(names(stem + ".jpg", Format.ALTO).limit(3))
                .doesNotHaveDuplicates()
                .allMatch(name -> (name + ".alto.xml").length() == 255);
        assertThat(names("caf\uFFFD.png", Format.TEXT).findFirst()).contains("caf_");
    }

    private static Stream<String> names(String path, Format format) {
        return ResultNames.forInput(path, Output.of(Set.of(format), false));
    }
}
