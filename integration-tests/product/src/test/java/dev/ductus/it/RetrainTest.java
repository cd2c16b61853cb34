package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.testing.Project;
import org.junit.jupiter.api.Test;

/** The Python tests of {@code bin/retrain} need the finished build, so they run from here. */
class RetrainTest {
    @Test
    void aRecipeGoesFromGroundTruthToInstalledPackages() throws Exception {
        Project.Result result = Project.run(
                Project.ROOT.resolve("bin/python"),
                "-m",
                "pytest",
                "-q",
                Project.ROOT.resolve("models/training/tests/test_retrain.py"));

        assertThat(result.exitCode()).as(result.out() + result.err()).isZero();
    }
}
