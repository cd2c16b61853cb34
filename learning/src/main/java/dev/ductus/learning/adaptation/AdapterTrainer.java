package dev.ductus.learning.adaptation;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes training steps. A step depends only on the seed, its number, the lessons and the weights before it. */
final class AdapterTrainer {
    private static final int PARTS = 8;
    private static final int LINES_A_PART = 2;
    static final int LINES_A_STEP = PARTS * LINES_A_PART;
    private static final double RATE = 1e-3;
    private static final int WARM_UP_STEPS = 10;

    private final FrozenNetwork network;
    private final Adam optimiser;
    private final Workers workers;
    private final long seed;
    private final List<Adapter> gradients;

    AdapterTrainer(FrozenNetwork network, Adam optimiser, Workers workers, long seed) {
        this.network = network;
        this.optimiser = optimiser;
        this.workers = workers;
        this.seed = seed;
        gradients = Stream.generate(optimiser.weights()::zerosOfSameShape)
                .limit(PARTS)
                .toList();
    }

    /** Takes the step of a number from 1. The rate falls to nothing as {@code shareOfRound} goes from 0 to 1. */
    void step(int number, double shareOfRound, List<Lessons.Lesson> lessons) throws InterruptedException {
        workers.map(IntStream.range(0, PARTS).boxed().toList(), part -> {
            SplittableRandom random = new SplittableRandom(Objects.hash(seed, number) * (long) PARTS + part).split();
            double loss = 0;
            for (int i = 0; i < LINES_A_PART; i++) {
                Lessons.Lesson lesson = lessons.get(random.nextInt(lessons.size()));
                Adapter.Frames frames = network.run(
                        Augmentation.of(lesson.line().ink(), network.spec().geometry(), random));
                loss += optimiser
                        .weights()
                        .addGradient(
                                Augmentation.withDropout(frames, random),
                                network.spec().alphabet(),
                                lesson.label().text(),
                                gradients.get(part));
            }
            return loss;
        });
        optimiser.step(
                number,
                RATE * Math.min(1, (double) number / WARM_UP_STEPS) * Math.min(1, 1.5 * (1 - shareOfRound)),
                gradients);
    }
}
