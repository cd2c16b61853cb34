package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.testing.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --device}, {@code --timings} and {@code ductus models} in the build that has no CUDA. */
class DeviceFlagTest {
    @TempDir
    Path folder;

    @Test
    void cudaIsAClearErrorAndNothingIsRead() throws Exception {
        Project.Result result = Project.ductus("read", Project.SAMPLE, "--device", "cuda");

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).hasLineCount(1).startsWith("ductus: device cuda: this build of Ductus has no CUDA");
        assertThat(Project.ductus("read", Project.SAMPLE, "--device", "gpu").err())
                .contains("--device takes auto, cpu, cuda, auto:N or cuda:N");
    }

    @Test
    void autoSaysOnceThatItTakesTheCpu() throws Exception {
        Project.Result result = Project.ductus("spot", "--device", "auto", "--word", "meadow", Project.SAMPLE);

        assertThat(result.successfulOutput()).contains("meadow");
        assertThat(result.err()).containsOnlyOnce("ductus: reading on the CPU: ");
    }

    @Test
    void aBatchGoesOnWhateverTheDevice() throws Exception {
        assertThat(Project.ductus("read", Project.SAMPLE, "--out", folder, "--timings")
                        .err())
                .containsPattern("timings: images 0\\.\\d+ s, .* recognition (?!0\\.000)\\d");
        assertThat(Project.ductus("read", Project.SAMPLE, "--out", folder, "--device", "cpu")
                        .err())
                .contains("already done");
    }

    @Test
    void batchedPagesReadAlikeWithAnyNumberOfThreadsAndInFewShapes() throws Exception {
        Path pages = Files.createDirectory(folder.resolve("pages"));
        for (String name : List.of("f14-3bb.jpg", "f136-786.jpg", "f368-97d.jpg", "f37-860.jpg")) {
            Files.copy(Project.shared("corpus/dev/fr-cremma19/" + name), pages.resolve(name));
        }

        assertThat(onTheGpusPath(pages, 4)).isEqualTo(onTheGpusPath(pages, 1)).hasSizeGreaterThan(2000);
    }

    @Test
    void modelsDescribesWhatShipsAndRefusesWhatIsNoPackage() throws Exception {
        assertThat(Project.ductus("models").successfulOutput())
                .contains("line: kind line, 159 characters", "finder: ", "en, fr");
        assertThat(Project.ductus("models", folder).err()).contains(folder + ": not a model package");
    }

    private static String onTheGpusPath(Path pages, int threads) throws Exception {
        ProcessBuilder command = Project.launcher("read", pages, "--device", "cuda", "--threads", threads, "--timings");
        command.environment().put("JAVA_OPTS", "-Dductus.cudaOnCpu=true");
        Project.Result result = Project.run(command);
        assertThat(result.err())
                .contains("GPU input of finder: shapes 1, changes of shape 0")
                .containsPattern("GPU input of line: shapes [2-8], changes of shape 0");
        return result.successfulOutput();
    }
}
