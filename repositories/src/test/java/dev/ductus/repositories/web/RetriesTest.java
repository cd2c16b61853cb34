package dev.ductus.repositories.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class RetriesTest {
    private final List<String> notes = new ArrayList<>();
    private final Retries retries = new Retries(Duration.ofMillis(2), 4, Duration.ofMinutes(15), notes::add);

    @Test
    void onlyABusyServerIsAskedAgain() {
        AtomicInteger tries = new AtomicInteger();

        assertThatThrownBy(() -> retries.run(left -> {
                    throw new Retries.BusyException("busy " + tries.incrementAndGet(), Duration.ZERO);
                }))
                .hasMessage("busy 4");
        assertThatThrownBy(() -> retries.run(left -> {
                    throw new IOException("gone " + tries.incrementAndGet());
                }))
                .hasMessage("gone 5");
        assertThat(notes).containsExactly("busy 1; trying again");
    }

    @Test
    void pausesDoubleUpToALimitAndLastAsLongAsTheServerAsks() {
        Instant end = Instant.now().plusSeconds(900);
        Retries.BusyException busy = new Retries.BusyException("", Duration.ZERO);

        assertThat(retries.pauseAfter(10, busy, end).toMillis()).isBetween(512L, 1024L);
        assertThat(retries.pauseAfter(100, busy, end).toSeconds()).isBetween(15L, 30L);
        assertThat(retries.pauseAfter(1, new Retries.BusyException("", Duration.ofSeconds(77)), end))
                .hasSeconds(77);
    }

    @Test
    void retryAfterIsSecondsOrADate() {
        assertThat(Retries.pauseOf("120")).hasMinutes(2);
        assertThat(Retries.pauseOf("Fri, 01 Jan 2100 00:00:00 GMT")).isPositive();
        assertThat(Retries.pauseOf("soon")).isZero();
    }
}
