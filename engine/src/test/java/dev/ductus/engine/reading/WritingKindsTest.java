package dev.ductus.engine.reading;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.common.Deadline;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.load.PageSources;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.engine.segmentation.SegmentedLine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Only lines that the recogniser knows to be upright are spared the trials in a mirror and upside down. */
class WritingKindsTest {
    private static final Path RELEASED = Path.of(System.getProperty("ductus.root"), "compatibility", "formats");

    @Test
    void turnedAndMirroredLinesAreNotPlainlyUpright() throws IOException {
        try (Models models = new Configuration(Settings.DEFAULTS).loadModels()) {
            LineReader reader = new LineReader(models, new Configuration(Settings.DEFAULTS).readingOptions());
            List<SegmentedLine> lines = reader.findLines(note());

            assertThat(reader.recognise(lines)).hasSize(2).allSatisfy(line -> {
                assertThat(line.emissions().writing().isPlainlyUpright()).isTrue();
                assertThat(new LineRecogniser(models)
                                .recogniseMirrored(line)
                                .writing()
                                .unreadable())
                        .isGreaterThan(0.5);
            });
            assertThat(reader.recognise(
                            lines.stream().map(SegmentedLine::upsideDown).toList()))
                    .hasSize(2)
                    .allMatch(line -> line.emissions().writing().unreadable() > 0.5);
        }
    }

    @Test
    void aModelThatDoesNotTellThoseKindsSparesNoLine() throws IOException {
        Settings settings = Settings.DEFAULTS.with(
                Setting.MODEL, RELEASED.resolve("model-package-1").toString());
        try (Models models = new Configuration(settings).loadModels()) {
            LineReader reader = new LineReader(models, new Configuration(settings).readingOptions());

            assertThat(reader.recognise(reader.findLines(note())))
                    .isNotEmpty()
                    .noneMatch(line -> line.emissions().writing().isPlainlyUpright());
        }
    }

    private static GreyImage note() throws IOException {
        try (PageSource source = PageSources.open(RELEASED.resolve("note.jpg"), InputOptions.DEFAULTS)) {
            return source.content(1, Deadline.never()).scan().image();
        }
    }
}
