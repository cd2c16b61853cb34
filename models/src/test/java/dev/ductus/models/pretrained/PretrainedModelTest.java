package dev.ductus.models.pretrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.common.Sha256;
import dev.ductus.models.runtime.Device;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs a tiny Llama network. The references are the transformers library's, from write_pretrained_references.py. */
class PretrainedModelTest {

    private static final Path FIXTURES =
            Path.of(System.getProperty("ductus.root"), "models/src/test/resources/dev/ductus/models/pretrained");
    private static final List<String> FILES = List.of("config.json", "tokenizer.json", "model.safetensors");

    @TempDir
    Path folder;

    record Reference(String text, List<Integer> tokens, List<Double> logProbabilities) {}

    @BeforeEach
    void copyModel() throws IOException {
        for (String name : FILES) {
            Files.copy(FIXTURES.resolve("tiny").resolve(name), folder.resolve(name));
        }
    }

    @ParameterizedTest
    @CsvSource({"REFERENCE,0.001", "CUDA_ON_CPU,0.001", "CPU,0.4"})
    void tokensAndLogProbabilitiesAreThoseOfTransformers(Device.Kind kind, double tolerance) throws IOException {
        Reference[] references =
                new Gson().fromJson(Files.readString(FIXTURES.resolve("tiny-reference.json")), Reference[].class);
        try (PretrainedModel model = PretrainedModel.load(folder, new Device(kind, 0, 0));
                ContextTree tree = model.begin(Deadline.never())) {
            assertThat(references).isNotEmpty().allSatisfy(reference -> {
                int[] tokens = model.tokenizer().encode(reference.text());
                assertThat(Arrays.stream(tokens).boxed()).containsExactlyElementsOf(reference.tokens());

                Context context = tree.root();
                context.evaluate(List.of(context.after(tokens)));
                for (int i = 0; i < tokens.length; context = context.after(tokens[i++])) {
                    assertThat(context.logProbability(tokens[i]))
                            .isCloseTo(reference.logProbabilities().get(i), within(tolerance));
                }
            });
        }
    }

    /** Branches that rest for some steps lose their slots in the cache, and are run again. */
    @ParameterizedTest
    @EnumSource(names = {"REFERENCE", "CPU"})
    void aContextInABranchingTreeScoresAsItDoesAlone(Device.Kind kind) throws IOException {
        Random random = new Random(1);
        try (PretrainedModel model = PretrainedModel.load(folder, new Device(kind, 0, 0));
                ContextTree shared = model.begin(Deadline.never())) {
            List<int[]> paths = new ArrayList<>(List.of(new int[0]));
            for (int step = 0; step < 120; step++) {
                List<int[]> longer = IntStream.range(0, 4)
                        .mapToObj(i -> IntStream.concat(
                                        Arrays.stream(paths.get(random.nextInt(paths.size()))), random.ints(3, 1, 300))
                                .toArray())
                        .toList();
                shared.root().evaluate(longer.stream().map(shared.root()::after).toList());
                paths.addAll(longer);

                try (ContextTree own = model.begin(Deadline.never())) {
                    Context alone = own.root().after(longer.get(0));
                    alone.evaluate(List.of(alone));
                    assertThat(shared.root().after(longer.get(0)).logProbability(7))
                            .isCloseTo(alone.logProbability(7), within(kind == Device.Kind.CPU ? 0.1 : 1e-3));
                }
            }
        }
    }

    @Test
    void aStepWaitsForNoDeadlineThatHasPassed() throws IOException {
        try (PretrainedModel model = PretrainedModel.load(folder, Device.CPU);
                ContextTree tree = model.begin(new Deadline(Duration.ZERO))) {
            assertThatThrownBy(() -> tree.root().evaluate(List.of(tree.root())))
                    .isInstanceOf(Deadline.PassedException.class);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            config.json    | "llama"      | "gpt2"        | architecture is "gpt2"
            config.json    | "silu"       | "gelu"        | activation is "gelu"
            config.json    | "llama3"     | "yarn"        | rotary scaling is "yarn"
            config.json    | : 48         | : 64          | config.json asks for [64, 32]
            config.json    | {            | [             | config.json
            tokenizer.json | "BPE"        | "Unigram"     | tokenizer is "Unigram"
            tokenizer.json | "ByteLevel"  | "Metaspace"   | "Metaspace"
            """)
    void anotherKindOfModelIsRefusedByName(String file, String from, String to, String message) throws IOException {
        Files.writeString(
                folder.resolve(file), Files.readString(folder.resolve(file)).replace(from, to));
        assertRefused(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"config.json", "tokenizer.json", "model.safetensors"})
    void aFileThatIsCutOrMissingIsNamed(String name) throws IOException {
        byte[] whole = Files.readAllBytes(folder.resolve(name));
        Files.write(folder.resolve(name), Arrays.copyOf(whole, whole.length - 9));
        assertRefused(name);

        Files.delete(folder.resolve(name));
        assertRefused(name.replace("model", ""));
    }

    @Test
    void alteredWeightsAreToldByTheirChecksumAndByTheModelsIdentity() throws IOException {
        Path weights = folder.resolve("model.safetensors");
        byte[] bytes = Files.readAllBytes(weights);
        String checksum = Sha256.of(bytes) + "  model.safetensors\n";
        String before = identity();
        bytes[bytes.length - 100] ^= 1;
        Files.write(weights, bytes);
        assertThat(identity()).isNotEqualTo(before).startsWith(folder.getFileName() + "@");

        Files.writeString(folder.resolve(ModelFolder.CHECKSUMS), checksum);
        assertRefused("model.safetensors: the file is cut short or altered");
    }

    private String identity() throws IOException {
        try (PretrainedModel model = PretrainedModel.load(folder, Device.CPU)) {
            return model.identity();
        }
    }

    private void assertRefused(String message) {
        assertThatThrownBy(this::identity)
                .isInstanceOf(UnreadableException.class)
                .hasMessageContainingAll(folder.toString(), message);
    }
}
