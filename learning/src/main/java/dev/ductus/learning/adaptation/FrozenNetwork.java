package dev.ductus.learning.adaptation;

import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.WritingTypeScores;
import dev.ductus.models.recogniser.RecogniserSpec;
import dev.ductus.models.runtime.ModelPackage;
import dev.ductus.models.runtime.Network;
import dev.ductus.models.runtime.Tensor;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The recogniser that is being adapted, run for the features on which an {@link Adapter} works. */
final class FrozenNetwork implements AutoCloseable {
    private final RecogniserSpec spec;
    private final Network network;

    FrozenNetwork(ModelPackage model) throws IOException {
        spec = RecogniserSpec.of(model.manifest());
        network = model.load("line", manifest -> Network.onCpu(new LineGraph(model.graph("int8")).withFeatures()));
    }

    RecogniserSpec spec() {
        return spec;
    }

    Adapter untrainedAdapter(long seed) {
        return Adapter.untrained(
                run(new float[spec.geometry().rows() * 32]).features()[0].length,
                spec.alphabet().labelCount(),
                seed);
    }

    Adapter.Frames run(float[] ink) {
        List<Tensor> outputs = network.run(spec.image(ink));
        Tensor features = outputs.get(outputs.size() - 1);
        int size = (int) features.shape()[2];
        return new Adapter.Frames(
                outputs.get(0).values(),
                IntStream.range(0, features.values().length / size)
                        .mapToObj(frame -> Arrays.copyOfRange(features.values(), frame * size, (frame + 1) * size))
                        .toArray(float[][]::new));
    }

    /** Reads strips with an adapter. */
    Function<float[], Emissions> with(Adapter adapter) {
        return ink -> adapter.read(run(ink), spec.alphabet());
    }

    /** Reads strips as the recogniser does alone. */
    Function<float[], Emissions> alone() {
        return ink -> new Emissions(
                spec.alphabet(), network.run(spec.image(ink)).get(0).values(), WritingTypeScores.UNKNOWN);
    }

    @Override
    public void close() {
        network.close();
    }
}
