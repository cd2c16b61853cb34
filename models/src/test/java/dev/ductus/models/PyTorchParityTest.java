package dev.ductus.models;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.ductus.document.image.GreyImage;
import dev.ductus.models.decode.Speller;
import dev.ductus.models.recogniser.paragraph.ParagraphModel;
import dev.ductus.models.recogniser.spell.SpellModel;
import dev.ductus.models.runtime.Device;
import dev.ductus.models.runtime.ModelPackage;
import dev.ductus.models.runtime.Network;
import dev.ductus.models.runtime.Tensor;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The references are PyTorch's outputs for the shipped checkpoints; a Python test keeps them so. */
class PyTorchParityTest {
    @ParameterizedTest
    @ValueSource(strings = {"line", "spell", "phoc", "paragraph", "finder", "survey"})
    void theFloatGraphGivesPyTorchsOutputs(String name) throws IOException {
        assertThat(differences(name, new Device(Device.Kind.REFERENCE, 0, 0), value -> value)
                        .max()
                        .orElseThrow())
                .isLessThan(2e-3);
    }

    @Test
    void theRecognisersInt8GraphGivesNearlyTheSameProbabilities() throws IOException {
        // Summed over 50 frames, this allows 3% of a frame's probability to move.
        assertThat(differences("line", Device.CPU, Math::exp).sum()).isLessThan(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"finder", "survey"})
    void aPageNetworksInt8GraphGivesNearlyTheSameMaps(String name) throws IOException {
        assertThat(differences(name, Device.CPU, logit -> 1 / (1 + Math.exp(-logit)))
                        .average()
                        .orElseThrow())
                .isLessThan(0.01);
    }

    private static DoubleStream differences(String name, Device device, DoubleUnaryOperator scale) throws IOException {
        JsonObject reference;
        try (InputStream in = PyTorchParityTest.class.getResourceAsStream(name + "-reference.json")) {
            reference =
                    JsonParser.parseString(new String(in.readAllBytes(), UTF_8)).getAsJsonObject();
        }
        byte[] pixels = Base64.getDecoder().decode(reference.get("input").getAsString());
        FloatBuffer expected = ByteBuffer.wrap(
                        Base64.getDecoder().decode(reference.get("output").getAsString()))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        float[] image = new float[pixels.length];
        for (int i = 0; i < image.length; i++) {
            image[i] = (pixels[i] & 0xFF) / 255f;
        }
        float[] actual = outputs(name, device, image, reference.get("rows").getAsInt());
        assertThat(actual).hasSize(expected.remaining());
        return IntStream.range(0, actual.length)
                .mapToDouble(i -> Math.abs(scale.applyAsDouble(actual[i]) - scale.applyAsDouble(expected.get(i))));
    }

    private static float[] outputs(String name, Device device, float[] image, int rows) throws IOException {
        if (name.equals("spell")) {
            try (SpellModel model = SpellModel.load(ModelPackage.shipped(name), device)) {
                return greedyScores(model.speller(image));
            }
        }
        if (name.equals("paragraph")) {
            byte[] greys = new byte[image.length];
            IntStream.range(0, greys.length).forEach(i -> greys[i] = (byte) (255 - Math.round(255 * image[i])));
            try (ParagraphModel model = ParagraphModel.load(ModelPackage.shipped(name), device)) {

                return model.encode(new GreyImage(image.length / rows, rows, greys))
                        .firstAttention();
            }
        }
        try (Network network = ModelPackage.shipped(name).network(device)) {
            List<Tensor> outputs = network.run(Map.of("image", new Tensor(image, 1, 1, rows, image.length / rows)));
            if (name.equals("finder")) {
                float[] lines = outputs.get(0).values();
                float[] structure = outputs.get(1).values();
                return FloatBuffer.allocate(lines.length + structure.length)
                        .put(lines)
                        .put(structure)
                        .array();
            }
            return outputs.get(name.equals("phoc") ? 1 : 0).values();
        }
    }

    /** The log probability of the likeliest label at each step, which the next step is given. */
    private static float[] greedyScores(Speller speller) {
        float[] best = new float[speller.places()];
        Speller.Step step = speller.start();
        for (int i = 0, label = 0; i < best.length; i++) {
            step = speller.graph().next(new float[] {label}, step);
            for (int other = 0; other < step.scores().length; other++) {
                label = step.scores()[other] > step.scores()[label] ? other : label;
            }
            best[i] = step.scores()[label];
        }
        return best;
    }
}
