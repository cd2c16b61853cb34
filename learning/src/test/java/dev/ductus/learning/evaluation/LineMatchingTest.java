package dev.ductus.learning.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Point;
import dev.ductus.learning.evaluation.Score.Figure;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LineMatchingTest {
    private static final List<List<Point>> TRUTH = List.of(line(0, 400, 50), line(0, 400, 90));

    @Test
    void aSplitLineIsFoundOnceAndALineBetweenTwoNotAtAll() {
        Score score = LineMatching.score(TRUTH, List.of(line(0, 280, 55), line(290, 400, 50), line(0, 400, 70)), 30);

        assertThat(Stream.of(Figure.LINE_PRECISION, Figure.LINE_RECALL, Figure.LINE_F)
                        .map(figure -> score.percent(figure).orElseThrow()))
                .containsExactly(33.3, 50.0, 40.0);
    }

    @Test
    void aLineFoundTwiceCountsOnce() {
        Score score = LineMatching.score(TRUTH, List.of(line(0, 400, 50), line(0, 400, 52)), 30);

        assertThat(score.percent(Figure.LINE_PRECISION)).hasValue(50);
    }

    @Test
    void aLineThatRunsOnAcrossAFoldIsNoMatch() {
        assertThat(LineMatching.score(TRUTH, List.of(line(0, 900, 50)), 30).percent(Figure.LINE_F))
                .hasValue(0);
    }

    private static List<Point> line(double left, double right, double row) {
        return List.of(new Point(left, row), new Point(right, row));
    }
}
