package dev.ductus.learning.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class TrueOrderTest {
    private static final String TRUTH = "Baronnet Paulette\n21 Mars 1907\nBarou Francisque\n13 Octobre 1902";

    @Test
    void columnsReadInTurnHaveAnOrderErrorThatLeavesMisreadingsOut() {
        Score rows = Score.ofPage(TRUTH, "Baronet Paulette\t21 Mars 1907\nBarou Francisque\t13 Octobre 1903");
        Score columns = Score.ofPage(TRUTH, "Baronet Paulette\nBarou Francisque\n21 Mars 1907\n13 Octobre 1903");

        assertThat(rows.percent(Score.Figure.ORDER_ERROR)).hasValue(0);
        assertThat(columns.percent(Score.Figure.ORDER_ERROR).orElseThrow())
                .isGreaterThan(30)
                .isCloseTo(
                        columns.percent(Score.Figure.CER).orElseThrow()
                                - rows.percent(Score.Figure.CER).orElseThrow(),
                        within(0.11));
    }

    @Test
    void aLineThatTheTruthLacksIsNoErrorOfOrder() {
        assertThat(Score.ofPage(TRUTH, "VILLE DE LYON\n" + TRUTH).percent(Score.Figure.ORDER_ERROR))
                .hasValue(0);
    }
}
