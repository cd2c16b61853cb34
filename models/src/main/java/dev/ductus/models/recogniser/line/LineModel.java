package dev.ductus.models.recogniser.line;

import dev.ductus.document.UnreadableException;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.LineDecoder;
import dev.ductus.models.decode.TextPrior;
import dev.ductus.models.recogniser.Recogniser;
import dev.ductus.models.recogniser.RecogniserSpec;
import dev.ductus.models.recogniser.StripBatcher;
import dev.ductus.models.runtime.Device;
import dev.ductus.models.runtime.ModelPackage;
import dev.ductus.models.runtime.Network;
import dev.ductus.models.runtime.Tensor;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The {@code line} recogniser: from a strip to the probabilities of each character along it. */
public final class LineModel implements Recogniser {
    /** The prefix of the graphs that a package may have for telling kinds of writing. */
    public static final String WRITING_GRAPHS = "writing-";

    /** The lines in a GPU's batch. A page seldom has more of one width, and a batch takes as long when it is part empty. */
    public static final int BATCH_LINES = 8;

    private final RecogniserSpec spec;
    private final Network network;
    private final @Nullable StripBatcher batcher;

    /** The model that tells kinds of writing in this one's place, which has been trained on a single kind. */
    private final @Nullable LineModel writing;

    private LineModel(RecogniserSpec spec, Network network, Device device, @Nullable LineModel writing) {
        this.spec = spec;
        this.network = network;
        this.writing = writing;
        batcher = device.takesBatches()
                ? new StripBatcher(
                        strips -> network.run(Map.of("image", strips)),
                        spec.geometry().rows(),
                        BATCH_LINES)
                : null;
    }

    public static LineModel load(ModelPackage model, Device device) throws UnreadableException {
        return model.load("line", manifest -> {
            RecogniserSpec spec = RecogniserSpec.of(manifest);
            if (!model.hasGraphs(WRITING_GRAPHS)) {
                return new LineModel(spec, model.network(device), device, null);
            }
            List<Network> both = model.networks(device, "", WRITING_GRAPHS);
            return new LineModel(spec, both.get(0), device, new LineModel(spec, both.get(1), device, null));
        });
    }

    @Override
    public RecogniserSpec spec() {
        return spec;
    }

    public Emissions read(float[] ink) {
        return batcher == null
                ? withWriting(
                        readText(ink), () -> Objects.requireNonNull(writing).readText(ink))
                : readAll(List.of(ink)).get(0).get();
    }

    /** As {@link #read}, for a caller that does not ask the result for its kind of writing. */
    public Emissions readText(float[] ink) {
        return spec.emissions(batcher == null ? network.run(spec.image(ink)) : batcher.run(ink));
    }

    private Emissions withWriting(Emissions own, Supplier<Emissions> ofWritingModel) {
        return writing == null ? own : own.withWriting(ofWritingModel.get().writing());
    }

    /** Whether {@link #readAll} can be used. */
    public boolean takesBatches() {
        return batcher != null;
    }

    /** Queues the strips for batches, and returns at once. A strip's supplier waits for it, and throws its failure. */
    public List<Supplier<Emissions>> readAll(List<float[]> strips) {
        List<Supplier<List<Tensor>>> outputs =
                Objects.requireNonNull(batcher, "this device takes no batches").submit(strips);
        List<Supplier<Emissions>> kinds = writing == null ? List.of() : writing.readAll(strips);
        return IntStream.range(0, strips.size())
                .<Supplier<Emissions>>mapToObj(i -> () -> withWriting(
                        spec.emissions(outputs.get(i).get()), () -> kinds.get(i).get()))
                .toList();
    }

    @Override
    public List<DecodedWord> decode(float[] ink, TextPrior prior, String before) {
        return LineDecoder.decode(read(ink), spec.prior(prior), spec.confidence(), before);
    }

    @Override
    public void close() {
        network.close();
        if (writing != null) {
            writing.close();
        }
    }
}
