package dev.ductus.engine.reading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.load.PageSources;
import dev.ductus.document.text.EditDistance;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.engine.models.ModelFiles;
import dev.ductus.engine.models.Models;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.runtime.Device;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** These run with ONNX Runtime's CPU jar, and with its GPU jar under {@code -Pcuda}. */
class DeviceTest {
    private static final Path SAMPLE = Path.of(System.getProperty("ductus.root"), "samples", "synthetic-note.jpg");
    private static final Device CUDA_ON_CPU = new Device(Device.Kind.CUDA_ON_CPU, 0, 2048);
    private static final boolean HAS_GPU = Device.unavailableReason("cuda").isEmpty();

    @ParameterizedTest
    @ValueSource(strings = {"line", "spell", "phoc", "paragraph"})
    void theGpusGraphsAndBatchesReadOnTheCpu(String model) throws IOException {
        assertReadsAsTheCpuDoes(model, CUDA_ON_CPU);
    }

    @ParameterizedTest
    @ValueSource(strings = {"line", "spell", "phoc", "paragraph"})
    void aGpuReads(String model) throws IOException {
        assumeTrue(HAS_GPU, "needs -Pcuda and an NVIDIA GPU");
        Device gpu = Device.named("cuda", 2048, true);

        assertThat(gpu.kind()).isEqualTo(Device.Kind.CUDA);
        assertReadsAsTheCpuDoes(model, gpu);
    }

    @Test
    void aLineReadsAlikeAloneAndInABatch() throws IOException {
        try (Models models = models("line", HAS_GPU ? Device.named("cuda", 2048, true) : CUDA_ON_CPU)) {
            List<float[]> strips = new LineReader(models, new Configuration(Settings.DEFAULTS).readingOptions())
                    .recogniseAll(sample().scan().image()).stream()
                            .map(line -> line.strip().ink())
                            .toList();

            List<Supplier<Emissions>> together = models.lineModel().readAll(strips);

            assertThat(strips).hasSize(8);
            for (int i = 0; i < strips.size(); i++) {
                Emissions alone = models.lineModel().read(strips.get(i));
                assertThat(together.get(i).get().greedyText()).isEqualTo(alone.greedyText());
                assertThat(together.get(i).get().legibility()).isCloseTo(alone.legibility(), within(1e-5));
            }
        }
    }

    @Test
    void cudaWithoutAGpuIsRefusedAndAutoTakesTheCpu() throws IOException {
        assumeFalse(HAS_GPU, "needs a machine without a GPU");
        boolean cudaBuild = System.getProperty("ductus.runtime").equals("onnxruntime_gpu");

        assertThatThrownBy(() -> Ductus.builder().set(Setting.DEVICE, "cuda:1").build())
                .isInstanceOf(UnreadableException.class)
                .hasMessageContainingAll("device cuda:1: ", cudaBuild ? "GPU" : "no CUDA support");
        assertThat(Device.named("auto", 2048, false)).isEqualTo(Device.CPU);
    }

    /** Int8 and float may differ in a doubtful letter. */
    private static void assertReadsAsTheCpuDoes(String model, Device device) throws IOException {
        try (Models cpu = models(model, Device.CPU);
                Models other = models(model, device)) {
            Page page = reader(other).read(1, sample()).page();

            assertThat(page.problems()).isEmpty();
            assertThat(page.text()).contains("meadow");
            assertThat(EditDistance.ofCharacters(
                            page.text(), reader(cpu).read(1, sample()).page().text()))
                    .isLessThan(4);
        }
    }

    private static Models models(String model, Device device) throws IOException {
        return new Models(new ModelFiles(model, "", "", "", UTF_8), device);
    }

    private static PageReader reader(Models models) {
        return new PageReader(models, new Configuration(Settings.DEFAULTS).readingOptions(), Deadline.never());
    }

    private static PageContent sample() throws IOException {
        try (PageSource source = PageSources.open(SAMPLE, InputOptions.DEFAULTS)) {
            return source.content(1, Deadline.never());
        }
    }
}
