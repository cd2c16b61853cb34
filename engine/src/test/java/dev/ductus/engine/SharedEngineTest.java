package dev.ductus.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class SharedEngineTest {
    private static final Path SAMPLE = Path.of(System.getProperty("ductus.root"), "samples", "synthetic-note.jpg");
    private static final Settings ONE_THREAD = Settings.DEFAULTS.with(Setting.THREADS, "1");

    @Test
    void aReaderKeepsItsModelsUntilItIsDone() throws IOException {
        try (SharedEngine shared = new SharedEngine()) {
            SharedEngine.Lease old = shared.lease(ONE_THREAD.with(Setting.LANG, "it"));
            try (SharedEngine.Lease next = shared.lease(Settings.DEFAULTS.with(Setting.THREADS, "2"))) {
                assertThat(old.engine().read(SAMPLE).pages().get(0).language()).isEqualTo("it");
                old.close();

                assertThatThrownBy(() -> old.engine().read(SAMPLE)).hasMessage("the engine is closed");
                assertThat(next.engine().read(SAMPLE).pages().get(0).language()).isEqualTo("en");
            }
        }
    }

    @Test
    void modelsThatDoNotLoadLeaveTheOldOnesInUse() throws IOException {
        try (SharedEngine shared = new SharedEngine()) {
            SharedEngine.Lease first = shared.lease(ONE_THREAD);
            first.close();

            assertThatThrownBy(() -> shared.lease(ONE_THREAD.with(Setting.MODEL, "absent")))
                    .hasMessageContaining("no such model");
            assertThat(first.engine().read(SAMPLE).pages().get(0).text()).contains("meadow");
        }
    }

    @Test
    void closingStopsAReaderThatOutstaysThePatience() throws IOException {
        SharedEngine shared = new SharedEngine();
        try (SharedEngine.Lease lease = shared.lease(ONE_THREAD)) {
            shared.closeWithin(Duration.ofMillis(10));

            assertThatThrownBy(() -> lease.engine().read(SAMPLE)).hasMessage("the engine is closed");
            assertThatThrownBy(() -> shared.lease(ONE_THREAD)).hasMessage("the engine is closed");
        }
    }
}
