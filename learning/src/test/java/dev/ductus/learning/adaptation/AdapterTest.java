package dev.ductus.learning.adaptation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.models.decode.Alphabet;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.runtime.ModelPackage;
import dev.ductus.models.runtime.Network;
import dev.ductus.models.runtime.Tensor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdapterTest {
    @TempDir
    Path folder;

    @Test
    void theGradientIsTheSlopeOfTheLoss() {
        Alphabet alphabet = new Alphabet("ab");
        Random random = new Random(1);
        Adapter adapter = randomised(Adapter.zeros(5, 3), 0.1);
        float[][] features = new float[7][5];
        Stream.of(features)
                .forEach(frame -> IntStream.range(0, 5).forEach(i -> frame[i] = (float) random.nextGaussian()));
        Adapter.Frames frames = new Adapter.Frames(new float[7 * 3], features);
        Adapter gradient = adapter.zerosOfSameShape();
        DoubleSupplier loss = () -> adapter.addGradient(frames, alphabet, "aab", adapter.zerosOfSameShape());

        adapter.addGradient(frames, alphabet, "aab", gradient);

        List<float[]> rows = adapter.rows();
        for (int row = 0; row < rows.size(); row++) {
            int column = random.nextInt(rows.get(row).length);
            rows.get(row)[column] += 1e-3f;
            double above = loss.getAsDouble();
            rows.get(row)[column] -= 2e-3f;
            double below = loss.getAsDouble();
            rows.get(row)[column] += 1e-3f;
            assertThat((double) gradient.rows().get(row)[column])
                    .as("row %d", row)
                    .isCloseTo((above - below) / 2e-3, within(3e-3));
        }
    }

    @Test
    void theEditedGraphsComputeWhatTheAdapterDoesAndTellKindsOfWritingAsBefore() throws IOException {
        ModelPackage base = ModelPackage.shipped("line");
        try (FrozenNetwork network = new FrozenNetwork(base)) {
            Adapter adapter = randomised(network.untrainedAdapter(1), 0.3);
            float[] ink = line(1).ink();
            Emissions expected = network.with(adapter).apply(ink);
            for (String precision : List.of("int8", "float")) {
                try (Network plain = Network.onCpu(base.graph(precision));
                        Network edited = Network.onCpu(new LineGraph(base.graph(precision)).with(adapter))) {
                    List<Tensor> before = plain.run(network.spec().image(ink));
                    List<Tensor> after = edited.run(network.spec().image(ink));

                    assertThat(after.get(0).values()).isNotEqualTo(before.get(0).values());
                    assertThat(after.get(1).values())
                            .containsExactly(before.get(1).values(), within(1e-5f));
                    if (precision.equals("int8")) {
                        Emissions written = new Emissions(
                                network.spec().alphabet(), after.get(0).values(), expected.writing());
                        assertThat(written.greedyText()).isEqualTo(expected.greedyText());
                        assertThat(written.legibility()).isPositive().isCloseTo(expected.legibility(), within(1e-3));
                    }
                }
            }
        }
    }

    @Test
    void trainingGivesTheSameWeightsOnAnyNumberOfThreadsAndAfterAStop() throws Exception {
        SamplePage page = new SamplePage("a.png", SamplePage.Content.HANDWRITING, "en", List.of(line(1), line(2)));
        List<Lessons.Lesson> lessons = Lessons.of(
                        List.of(page), new TrainingState().labelsOf(List.of(page)), AdapterStage.KEPT_SHARE)
                .weighted();
        try (FrozenNetwork network = new FrozenNetwork(ModelPackage.shipped("line"));
                Workers one = new Workers(1);
                Workers two = new Workers(2)) {
            Adam whole = Adam.of(network.untrainedAdapter(7));
            AdapterTrainer trainer = new AdapterTrainer(network, whole, one, 7);
            trainer.step(1, 0, lessons);
            WorkFolder work = new WorkFolder(folder, "stamp", note -> {});
            work.save(new TrainingState(), whole);
            trainer.step(2, 0.5, lessons);

            Adam resumed = Adam.of(network.untrainedAdapter(8));
            work.restore(resumed);
            assertThat(resumed.weights().direct().bias())
                    .isNotEqualTo(whole.weights().direct().bias());
            new AdapterTrainer(network, resumed, two, 7).step(2, 0.5, lessons);

            assertThat(Arrays.deepEquals(resumed.rows().toArray(), whole.rows().toArray()))
                    .isTrue();
        }
    }

    private static SampleLine line(long seed) {
        byte[] strip = new byte[40 * 64];
        new Random(seed).nextBytes(strip);
        return new SampleLine(strip, new byte[0], Label.transcribed("an ox"));
    }

    private static Adapter randomised(Adapter adapter, double deviation) {
        Random random = new Random(2);
        adapter.rows()
                .forEach(row -> IntStream.range(0, row.length)
                        .forEach(i -> row[i] = (float) (deviation * random.nextGaussian())));
        return adapter;
    }
}
