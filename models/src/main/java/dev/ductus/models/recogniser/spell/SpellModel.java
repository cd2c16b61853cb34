package dev.ductus.models.recogniser.spell;

import static dev.ductus.models.runtime.ModelPackage.field;

import com.google.gson.JsonObject;
import dev.ductus.document.UnreadableException;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.SpellDecoder;
import dev.ductus.models.decode.Speller;
import dev.ductus.models.decode.TextPrior;
import dev.ductus.models.recogniser.Recogniser;
import dev.ductus.models.recogniser.RecogniserSpec;
import dev.ductus.models.recogniser.StripBatcher;
import dev.ductus.models.recogniser.StripGeometry;
import dev.ductus.models.runtime.Device;
import dev.ductus.models.runtime.ModelPackage;
import dev.ductus.models.runtime.Network;
import dev.ductus.models.runtime.Tensor;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code spell} recogniser: one graph encodes a strip, and another spells it a character a step. */
public final class SpellModel implements Recogniser {
    private static final float INK = 0.5f;

    private final RecogniserSpec spec;
    private final int stateSize;
    private final int framesPerPlace;
    private final Network encoder;
    private final Network decoder;
    private final @Nullable StripBatcher padder;

    private SpellModel(JsonObject manifest, ModelPackage model, Device device) throws IOException {
        spec = RecogniserSpec.of(manifest);
        stateSize = field(field(manifest, "decoder"), "stateSize").getAsInt();
        framesPerPlace = field(field(manifest, "decoder"), "framesPerPlace").getAsInt();
        List<Network> networks = model.networks(device, "", "step-");
        encoder = networks.get(0);
        decoder = networks.get(1);
        padder = device.takesBatches()
                ? new StripBatcher(
                        strip -> encoder.run(Map.of("image", strip)),
                        spec.geometry().rows(),
                        1)
                : null;
    }

    public static SpellModel load(ModelPackage model, Device device) throws UnreadableException {
        return model.load("spell", manifest -> new SpellModel(manifest, model, device));
    }

    @Override
    public RecogniserSpec spec() {
        return spec;
    }

    @Override
    public List<DecodedWord> decode(float[] ink, TextPrior prior, String before) {
        return SpellDecoder.decode(speller(ink), prior, spec.confidence(), before);
    }

    public Speller speller(float[] ink) {
        List<Tensor> encoded = padder == null ? encoder.run(spec.image(ink)) : padder.run(ink);
        int places = (int) encoded.get(0).shape()[1];
        Emissions emissions = encoded.size() > 2 ? spec.emissions(encoded.subList(2, 3)) : null;
        return new Speller(
                spec.alphabet(), stateSize, places, framesPerPlace, inkedPlaces(ink), emissions, (previous, before) -> {
                    List<Tensor> outputs = decoder.run(Map.of(
                            "memory", encoded.get(0),
                            "keys", encoded.get(1),
                            "previous", new Tensor(previous, previous.length),
                            "state", new Tensor(before.state(), previous.length, stateSize),
                            "attention", new Tensor(before.attention(), previous.length, places)));
                    return new Speller.Step(
                            outputs.get(0).values(),
                            outputs.get(1).values(),
                            outputs.get(2).values());
                });
    }

    /**
     * The places that hold ink. Only the upper half of the x-height counts, which ruled lines, underlines and leaders
     * do not reach.
     */
    private BitSet inkedPlaces(float[] ink) {
        StripGeometry geometry = spec.geometry();
        int columns = ink.length / geometry.rows();
        int top = (int) Math.max(0, geometry.baselineRow() - 0.28 * geometry.lineHeight());
        int bottom = (int) (geometry.baselineRow() - 0.1 * geometry.lineHeight());
        BitSet inked = new BitSet();
        for (int at = top * columns; at < bottom * columns; at++) {
            if (ink[at] > INK) {
                inked.set(at % columns / (framesPerPlace * spec.columnsPerFrame()));
            }
        }
        return inked;
    }

    @Override
    public boolean prefersWords() {
        return spec.prefersWords();
    }

    @Override
    public void close() {
        encoder.close();
        decoder.close();
    }
}
