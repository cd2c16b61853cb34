package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.testing.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DoctorTest {
    @Test
    void theSampleIsReadOnBothDevices() throws Exception {
        ProcessBuilder command = Project.launcher("doctor");
        command.environment().put("JAVA_OPTS", "-Dductus.cudaOnCpu=true");

        assertThat(Project.run(command).successfulOutput())
                .containsPattern("ok +JPEG 2000")
                .containsPattern("ok +CPU: read the sample's [0-9]{3} characters")
                .containsPattern("ok +GPU: read the sample in .* unlike the CPU's");
    }

    @Test
    void eachGapHasItsRemedy(@TempDir Path folder) throws Exception {
        ProcessBuilder command = Project.launcher("doctor");
        command.environment()
                .put("JAVA_OPTS", "-Xmx250m -XX:ActiveProcessorCount=2 -Djava.io.tmpdir=" + folder.resolve("gone"));

        Project.Result result = Project.run(command);

        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.out())
                .containsPattern("missing +Heap: .* 1 of 2 cores; .*-Xmx")
                .containsPattern("FAULT +Temporary folder: .*gone does not exist; choose another");
    }
}
