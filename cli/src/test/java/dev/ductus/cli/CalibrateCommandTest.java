package dev.ductus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.cli.common.ExitCode;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Setting;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrateCommandTest {
    private static final Path FIXTURES = Path.of(System.getProperty("ductus.root"), "compatibility/formats");
    private static final Path MODEL = FIXTURES.resolve("model-package-1");

    @TempDir
    Path folder;

    @Test
    void aModelWhoseWordsAreAllWrongLosesItsConfidence() throws IOException {
        Path scan = Files.copy(FIXTURES.resolve("note.jpg"), folder.resolve("note.jpg"));
        Path truth = Files.writeString(folder.resolve("note.gt.txt"), "Quite another text");
        Path out = folder.resolve("calibrated");

        assertThat(calibrate(truth, out)).isEqualTo(ExitCode.OK);

        assertThat(confidence(scan, MODEL)).isGreaterThan(0.7);
        assertThat(confidence(scan, out)).isLessThan(0.2);
        assertThat(calibrate(truth, out)).as("into a folder that exists").isEqualTo(ExitCode.WRONG_USE);
    }

    private static int calibrate(Path truth, Path out) {
        OutputStream ignored = OutputStream.nullOutputStream();
        return Main.run(
                ignored, ignored, "calibrate", truth.toString(), "--model", MODEL.toString(), "--out", out.toString());
    }

    private static double confidence(Path scan, Path model) throws IOException {
        try (Ductus ductus =
                Ductus.builder().set(Setting.MODEL, model.toString()).build()) {
            return ductus.read(scan).pages().get(0).confidence();
        }
    }
}
