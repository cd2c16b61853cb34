package dev.ductus.engine.reading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.engine.models.ModelFiles;
import dev.ductus.engine.models.Models;
import dev.ductus.engine.reading.MadeUpLines.Made;
import dev.ductus.engine.recognition.FigureColumns;
import dev.ductus.engine.segmentation.Segmentation;
import dev.ductus.layout.survey.Pose;
import dev.ductus.models.runtime.Device;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FigureColumnsTest {
    @ParameterizedTest
    @CsvSource({
        "12 7 I 40 5, 0.8, 12 7 1 40 5",
        "12 7 / 40 5, 0.8, 12 7 1 40 5",
        "12 7 I 40 5, 0.999, 12 7 I 40 5",
        "no 7 3 40 5, 0.6, no 7 3 40 5",
        "and so I was 5 then, 0.8, and so I was 5 then"
    })
    void aDoubtfulSignIsADigitOnlyAmongFigures(String column, double probability, String expected) throws IOException {
        try (Models models = new Models(new ModelFiles("line", "", "", "", UTF_8), Device.CPU)) {
            MadeUpLines lines = new MadeUpLines(models.lineModel());
            List<String> cells = List.of(column.split(" "));
            Segmentation passage = lines.passage(
                    Pose.UPRIGHT,
                    IntStream.range(0, cells.size())
                            .mapToObj(i -> new Made(50 + 40 * i, cells.get(i), probability))
                            .toArray(Made[]::new));

            assertThat(FigureColumns.favoured(
                            PassageReading.of(passage, lines.recognised).lines()))
                    .extracting(line -> line.emissions().greedyText())
                    .containsExactly(expected.split(" "));
        }
    }
}
