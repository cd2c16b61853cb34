package dev.ductus.models.recogniser.line;

import dev.ductus.document.UnreadableException;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.LineDecoder;
import dev.ductus.models.decode.TextPrior;
import dev.ductus.models.recogniser.Recogniser;
import dev.ductus.models.recogniser.RecogniserSpec;
import dev.ductus.models.runtime.Device;
import dev.ductus.models.runtime.ModelPackage;
import dev.ductus.models.runtime.Network;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The {@code line} recogniser: from a strip to the probabilities of each character along it. */
public final class LineModel implements Recogniser {
    private final RecogniserSpec spec;
    private final Network network;
    private final @Nullable LineBatcher batcher;

    private LineModel(RecogniserSpec spec, Network network, Device device) {
        this.spec = spec;
        this.network = network;
        batcher = device.takesBatches()
                ? new LineBatcher(
                        strips -> network.run(Map.of("image", strips)),
                        spec.geometry().rows(),
                        spec.columnsPerFrame())
                : null;
    }

    public static LineModel load(ModelPackage model, Device device) throws UnreadableException {
        return model.load(
                "line", manifest -> new LineModel(RecogniserSpec.of(manifest), model.network(device), device));
    }

    @Override
    public RecogniserSpec spec() {
        return spec;
    }

    public Emissions read(float[] ink) {
        return batcher == null
                ? spec.emissions(network.run(spec.image(ink)))
                : readAll(List.of(ink)).get(0).get();
    }

    /** Whether {@link #readAll} can be used. */
    public boolean takesBatches() {
        return batcher != null;
    }

    /** Recognises the strips in batches. A strip's failure is thrown by its own supplier. */
    public List<Supplier<Emissions>> readAll(List<float[]> strips) {
        return Objects.requireNonNull(batcher, "this device takes no batches").run(strips).stream()
                .<Supplier<Emissions>>map(outputs -> () -> spec.emissions(outputs.get()))
                .toList();
    }

    @Override
    public List<DecodedWord> decode(float[] ink, TextPrior prior, String before) {
        return LineDecoder.decode(read(ink), prior, spec.confidence(), before);
    }

    @Override
    public void close() {
        network.close();
    }
}
