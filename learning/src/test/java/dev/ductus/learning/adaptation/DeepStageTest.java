package dev.ductus.learning.adaptation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeepStageTest {
    @ParameterizedTest
    @CsvSource({"0, -1, 1", "0, 4, 1", "0, 7, 2", "0, 15, 4", "0, 600, 4", "1, 11, 3", "3, 600, 1"})
    void aShortBudgetIsDividedAmongFewerRounds(int finishedRounds, int minutesLeft, long rounds) {
        assertThat(DeepStage.roundsLeft(finishedRounds, Duration.ofMinutes(minutesLeft)))
                .isEqualTo(rounds);
    }
}
