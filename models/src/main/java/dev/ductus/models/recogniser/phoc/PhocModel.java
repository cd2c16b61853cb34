package dev.ductus.models.recogniser.phoc;

import static dev.ductus.models.runtime.ModelPackage.field;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.ductus.document.UnreadableException;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.LineDecoder;
import dev.ductus.models.decode.TextPrior;
import dev.ductus.models.decode.WritingTypeScores;
import dev.ductus.models.recogniser.Recogniser;
import dev.ductus.models.recogniser.RecogniserSpec;
import dev.ductus.models.recogniser.StripBatcher;
import dev.ductus.models.runtime.Device;
import dev.ductus.models.runtime.ModelPackage;
import dev.ductus.models.runtime.Network;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code phoc} recogniser, which also says what attributes a word has, so that it can be found without reading. */
public final class PhocModel implements Recogniser {
    private final RecogniserSpec spec;
    private final Attributes attributes;
    private final Network network;
    private final @Nullable StripBatcher padder;

    /** The attributes are pooled over the strip's whole width, so padding would change them. */
    private final Network embedder;

    private PhocModel(JsonObject manifest, ModelPackage model, Device device) throws IOException {
        spec = RecogniserSpec.of(manifest);
        JsonElement about = field(manifest, "attributes");
        attributes = new Attributes(
                field(about, "symbols").getAsString(),
                field(about, "levels").getAsJsonArray().asList().stream()
                        .map(JsonElement::getAsInt)
                        .toList());
        network = model.network(device);
        padder = device.takesBatches()
                ? new StripBatcher(
                        strip -> network.run(Map.of("image", strip)).subList(0, 1),
                        spec.geometry().rows(),
                        1)
                : null;
        try {
            embedder = device.takesBatches() ? model.network(device.forAnyShape()) : network;
        } catch (IOException | RuntimeException e) {
            network.close();
            throw e;
        }
    }

    public static PhocModel load(ModelPackage model, Device device) throws UnreadableException {
        return model.load("phoc", manifest -> new PhocModel(manifest, model, device));
    }

    @Override
    public RecogniserSpec spec() {
        return spec;
    }

    public Attributes attributes() {
        return attributes;
    }

    /** The probability of each of the {@link #attributes} in the strip of one word. */
    public float[] embed(float[] ink) {
        return embedder.run(spec.image(ink)).get(1).values();
    }

    @Override
    public List<DecodedWord> decode(float[] ink, TextPrior prior, String before) {
        float[] output = (padder == null ? network.run(spec.image(ink)) : padder.run(ink))
                .get(0)
                .values();
        return LineDecoder.decode(
                new Emissions(spec.alphabet(), output, WritingTypeScores.UNKNOWN),
                spec.prior(prior),
                spec.confidence(),
                before);
    }

    @Override
    public boolean prefersWords() {
        return spec.prefersWords();
    }

    @Override
    public void close() {
        network.close();
        embedder.close();
    }
}
