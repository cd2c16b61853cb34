package dev.ductus.models;

import dev.ductus.document.UnreadableException;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.LineDecoder;
import dev.ductus.models.decode.TextPrior;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The {@code line} recogniser: from a strip to the probabilities of each character along it. */
public final class LineModel implements Recogniser {
    private final StripRules rules;
    private final Network network;
    private final @Nullable LineBatcher batcher;

    private LineModel(StripRules rules, Network network, Device device) {
        this.rules = rules;
        this.network = network;
        batcher = device.takesBatches()
                ? new LineBatcher(
                        strips -> network.run(Map.of("image", strips)),
                        rules.geometry().rows(),
                        rules.columnsPerFrame())
                : null;
    }

    public static LineModel load(ModelPackage model, Device device) throws UnreadableException {
        return model.load("line", manifest -> new LineModel(StripRules.of(manifest), model.network(device), device));
    }

    @Override
    public StripRules rules() {
        return rules;
    }

    public Emissions read(float[] ink) {
        return batcher == null
                ? rules.emissions(network.run(rules.image(ink)))
                : readAll(List.of(ink)).get(0).get();
    }

    /** Whether {@link #readAll} can be used. */
    public boolean takesBatches() {
        return batcher != null;
    }

    /** For each strip, what gives the same as {@link #read}, or throws the same. */
    public List<Supplier<Emissions>> readAll(List<float[]> strips) {
        return Objects.requireNonNull(batcher, "this device takes no batches").run(strips).stream()
                .<Supplier<Emissions>>map(outputs -> () -> rules.emissions(outputs.get()))
                .toList();
    }

    @Override
    public List<DecodedWord> decode(float[] ink, TextPrior prior, String before) {
        return LineDecoder.decode(read(ink), prior, before);
    }

    @Override
    public void close() {
        network.close();
    }
}
