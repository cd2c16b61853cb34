package dev.ductus.cli.common;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ConsoleTest {
    @Test
    void theBarShowsShareRateAndTimeLeft() {
        assertThat(Console.bar(0.25, 3000, 1500))
                .isEqualTo("[######------------------]  25%  3000 pages  2.0/s  1:15:00 left");
    }
}
