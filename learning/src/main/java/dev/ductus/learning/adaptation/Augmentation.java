package dev.ductus.learning.adaptation;

import dev.ductus.layout.strip.StripWarp;
import dev.ductus.models.recogniser.StripGeometry;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;

/** Distorts a strip at random. A recogniser learns from its own readings only by giving them for harder pictures. */
final class Augmentation {

    /** The share of the columns that is blanked out, in short runs. */
    private static final double MASK = 0.04;

    private static final double FEATURE_DROPOUT = 0.1;

    private Augmentation() {}

    static float[] of(float[] ink, StripGeometry geometry, RandomGenerator random) {
        StripWarp warp =
                new StripWarp(Math.exp(around(0.2, random)), Math.exp(around(0.16, random)), around(0.4, random));
        float[] view =
                warp.of(ink, geometry, wave(1.5, 5 * geometry.pitch(), random), wave(2, 20 * geometry.pitch(), random));
        // A curve on the ink's darkness thickens or thins the strokes.
        float bend = (float) around(0.9, random);
        float strength = (float) (1 - Math.abs(around(0.25, random)));
        for (int i = 0; i < view.length; i++) {
            view[i] = strength * (view[i] + bend * view[i] * (1 - view[i]));
        }
        int columns = view.length / geometry.rows();
        for (int gap = 0; gap < MASK * columns / 4; gap++) {
            int from = random.nextInt(columns);
            int to = Math.min(columns, from + 2 + random.nextInt(5));
            for (int row = 0; row < geometry.rows(); row++) {
                Arrays.fill(view, row * columns + from, row * columns + to, 0);
            }
        }
        return view;
    }

    /** Drops some features of every frame, and scales up the others. */
    static Adapter.Frames withDropout(Adapter.Frames frames, RandomGenerator random) {
        float[] mask = new float[frames.features()[0].length];
        for (int i = 0; i < mask.length; i++) {
            mask[i] = random.nextDouble() < FEATURE_DROPOUT ? 0 : (float) (1 / (1 - FEATURE_DROPOUT));
        }
        for (float[] frame : frames.features()) {
            for (int i = 0; i < mask.length; i++) {
                frame[i] *= mask[i];
            }
        }
        return frames;
    }

    private static IntToDoubleFunction wave(double pixels, double length, RandomGenerator random) {
        double height = around(pixels, random);
        double frequency = 2 * Math.PI / length * random.nextDouble(0.5, 2);
        double phase = random.nextDouble(2 * Math.PI);
        return column -> height * Math.sin(phase + frequency * column);
    }

    private static double around(double most, RandomGenerator random) {
        return random.nextDouble(-most, most);
    }
}
