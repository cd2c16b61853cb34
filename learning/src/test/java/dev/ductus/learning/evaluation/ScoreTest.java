package dev.ductus.learning.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.learning.evaluation.Score.Figure;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ScoreTest {
    @Test
    void errorsAndSearchFiguresOfAPage() {
        Score score = Score.ofPage("The old mea-\ndow is wet", "the odd meadow is wet now");

        assertThat(Stream.of(Figure.CER, Figure.WER, Figure.RECALL, Figure.PRECISION)
                        .map(figure -> score.percent(figure).orElseThrow()))
                .containsExactly(28.6, 60.0, 75.0, 60.0);
    }

    @Test
    void pagesAddUpByLengthAndNoneCountsForMoreThanItsOwn() {
        Score score = Score.ofPage("ab", "a page of nothing but noise").plus(Score.ofPage("abcdefgh", "abcdefgh"));

        assertThat(score.percent(Figure.CER)).hasValue(20);
        assertThat(score.pages()).isEqualTo(2);
    }
}
