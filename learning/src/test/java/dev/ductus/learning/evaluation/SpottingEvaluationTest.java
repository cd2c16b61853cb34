package dev.ductus.learning.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SpottingEvaluationTest {
    @Test
    void averagePrecisionCountsRanksAndOccurrencesThatWereNeverFound() {
        assertThat(SpottingEvaluation.averagePrecision(List.of(true, true, false), 2))
                .isEqualTo(1);
        assertThat(SpottingEvaluation.averagePrecision(List.of(false, true, false, true), 2))
                .isEqualTo(0.5);
        assertThat(SpottingEvaluation.averagePrecision(List.of(true, false), 4)).isEqualTo(0.25);
    }
}
