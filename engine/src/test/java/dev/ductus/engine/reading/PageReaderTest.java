package dev.ductus.engine.reading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.document.Page;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.load.PageSources;
import dev.ductus.engine.models.ModelFiles;
import dev.ductus.engine.models.Models;
import dev.ductus.engine.models.ReadingOptions;
import dev.ductus.layout.strip.Strip;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.runtime.Device;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PageReaderTest {
    private static final ReadingOptions UPRIGHT = new ReadingOptions("none", "auto", "neural", false, false, 100);
    private static final ModelFiles SHIPPED = new ModelFiles("line", "", "", "", UTF_8);

    @Test
    void aPageThatIsOutOfTimeIsStoppedAndNamesTheSetting() throws IOException {
        try (Models models = new Models(SHIPPED, Device.CPU)) {
            assertThatThrownBy(() -> new PageReader(models, UPRIGHT, new Deadline(Duration.ZERO)).read(1, sample()))
                    .hasMessage("stopped at the limit of 0 s a page (max-page-seconds)");
        }
    }

    @Test
    void theLinesReadBeforeTheTimeRanOutAreKept() throws IOException {
        Iterator<Long> seconds = Stream.iterate(0L, tick -> tick + 1).iterator();
        try (Models models = new Models(SHIPPED, Device.CPU)) {
            Page page = new PageReader(
                            models, UPRIGHT, new Deadline(Duration.ofSeconds(5), () -> seconds.next() * 1_000_000_000))
                    .read(1, sample())
                    .page();

            assertThat(page.lines()).hasSize(3);
            assertThat(page.problems())
                    .containsExactly("stopped at the limit of 5 s a page (max-page-seconds), after 3 of 8 lines");
        }
    }

    @Test
    void linesThatASecondModelHasNoTimeForKeepTheirFirstReading() throws IOException {
        Iterator<Long> seconds = Stream.iterate(0L, tick -> tick + 1).iterator();
        try (Models models = new Models(new ModelFiles("spell", "", "", "", UTF_8), Device.CPU)) {
            Page page = new PageReader(
                            models, UPRIGHT, new Deadline(Duration.ofSeconds(13), () -> seconds.next() * 1_000_000_000))
                    .read(1, sample())
                    .page();

            assertThat(page.lines())
                    .extracting(line -> !line.words().get(0).characters().isEmpty())
                    .containsExactly(true, true, true, false, false, false, false, false);
            assertThat(page.problems()).singleElement().asString().contains("max-page-seconds", "first reading");
        }
    }

    @Test
    void aPageThatRunsOutOfTimeInThePretrainedModelKeepsItsStandardReading() throws IOException {
        String tiny =
                System.getProperty("ductus.root") + "/models/src/test/resources/dev/ductus/models/pretrained/tiny";
        ReadingOptions standard = new ReadingOptions("en", "auto", "neural", false, false, 100);
        ReadingOptions best = new ReadingOptions("en", "auto", "neural", false, true, 100);
        AtomicLong checks = new AtomicLong();
        LongSupplier clock = () -> checks.getAndIncrement() * 1_000_000_000;
        try (Models models = new Models(new ModelFiles("line", tiny, "", "", UTF_8), Device.CPU)) {
            models.prepare(best);
            Page expected = new PageReader(models, standard, new Deadline(Duration.ofDays(1), clock))
                    .read(1, sample())
                    .page();
            Page page = new PageReader(models, best, new Deadline(Duration.ofSeconds(checks.get() + 2), clock))
                    .read(1, sample())
                    .page();

            assertThat(page.regions()).isEqualTo(expected.regions());
            assertThat(page.provenance().languageModel()).isEqualTo("en");
            assertThat(page.problems()).singleElement().asString().contains("max-page-seconds", "standard reading");
        }
    }

    @Test
    void aLineThatFailsCostsThatLine() throws IOException {
        AtomicInteger calls = new AtomicInteger();
        try (Models models = new Models(SHIPPED, Device.CPU) {
            @Override
            public Emissions recognise(Strip strip) {
                if (calls.incrementAndGet() == 2) {
                    throw new IllegalStateException("on purpose");
                }
                return super.recognise(strip);
            }
        }) {
            Page page = new PageReader(models, UPRIGHT, Deadline.never())
                    .read(1, sample())
                    .page();

            assertThat(page.lines()).hasSize(7);
            assertThat(page.text()).doesNotContain("river").contains("meadow");
            assertThat(page.problems())
                    .singleElement()
                    .asString()
                    .matches("the line at \\d+, 3\\d\\d was not read: .*on purpose");
        }
    }

    private static PageContent sample() throws IOException {
        try (PageSource source = PageSources.open(
                Path.of(System.getProperty("ductus.root"), "samples", "synthetic-note.jpg"), InputOptions.DEFAULTS)) {
            return source.content(1, Deadline.never());
        }
    }
}
