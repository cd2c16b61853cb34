package dev.ductus.models.recogniser.scan;

import static dev.ductus.models.runtime.ModelPackage.field;

import com.google.gson.JsonObject;
import dev.ductus.document.UnreadableException;
import dev.ductus.models.decode.Confidence;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.TextPrior;
import dev.ductus.models.recogniser.Recogniser;
import dev.ductus.models.recogniser.RecogniserSpec;
import dev.ductus.models.runtime.Device;
import dev.ductus.models.runtime.ModelPackage;
import dev.ductus.models.runtime.Network;
import dev.ductus.models.runtime.Tensor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The {@code scan} recogniser, which reads one to three lines a character a step. It takes no language model. */
public final class ScanModel implements Recogniser {
    private static final int END = 0;
    /** Even cramped writing has fewer characters than this for each frame of a line. */
    private static final double MAX_CHARACTERS_A_FRAME = 0.7;

    private static final int SAME_LINE_ROWS = 2;
    /** How many frames the attention may move back. */
    private static final int FREE_RETREAT = 1;

    private static final float MASKED = -1e4f;

    private final RecogniserSpec spec;
    private final int stateSize;
    private final Network encoder;
    private final Network decoder;

    /** One decoded character, and the frame with the most attention for it. */
    private record Step(int label, double probability, int frame) {}

    private ScanModel(JsonObject manifest, ModelPackage model, Device device) throws IOException {
        spec = RecogniserSpec.of(manifest);
        stateSize = field(field(manifest, "decoder"), "stateSize").getAsInt();
        List<Network> networks = model.networks(device.forAnyShape(), "", "step-");
        encoder = networks.get(0);
        decoder = networks.get(1);
    }

    public static ScanModel load(ModelPackage model, Device device) throws UnreadableException {
        return model.load("scan", manifest -> new ScanModel(manifest, model, device));
    }

    @Override
    public RecogniserSpec spec() {
        return spec;
    }

    /** Puts strips one above another and reads that as one image. A line break reads as a space. */
    public String readStacked(List<float[]> strips) {
        return text(steps(strips)).strip();
    }

    @Override
    public List<DecodedWord> decode(float[] ink, TextPrior prior, String before) {
        List<Step> steps = steps(List.of(ink));
        int lastFrame = (ink.length / spec.geometry().rows() - 1) / spec.columnsPerFrame();
        List<DecodedWord> words = new ArrayList<>();
        for (int begin = 0, end = 0, frame = 0; begin < steps.size(); begin = ++end) {
            List<Double> centres = new ArrayList<>();
            double probability = 1;
            for (; end < steps.size() && !spec.alphabet().isSpace(steps.get(end).label()); end++) {
                // The attention may move back, but the characters' positions must not.
                frame = Math.min(lastFrame, Math.max(frame, steps.get(end).frame()));
                centres.add(frame + 0.5);
                probability *= steps.get(end).probability();
            }
            if (end > begin) {
                double confidence = Confidence.rounded(probability);
                words.add(new DecodedWord(
                        text(steps.subList(begin, end)),
                        centres.get(0).intValue(),
                        frame,
                        confidence,
                        List.of(),
                        centres,
                        null));
            }
        }
        return words;
    }

    private String text(List<Step> steps) {
        return spec.alphabet().decode(steps.stream().mapToInt(Step::label).toArray());
    }

    private List<Step> steps(List<float[]> strips) {
        List<Tensor> encoded = encoder.run(Map.of("image", stacked(strips)));
        Tensor content = encoded.get(2);
        Tensor attention = new Tensor(new float[content.values().length], content.shape());
        Tensor state = new Tensor(new float[stateSize], 1, stateSize);
        List<Step> steps = new ArrayList<>();
        while (steps.size() < MAX_CHARACTERS_A_FRAME * content.shape()[1] * strips.size()) {
            List<Tensor> outputs = decoder.run(Map.of(
                    "features",
                    encoded.get(0),
                    "keys",
                    encoded.get(1),
                    "content",
                    content,
                    "previous",
                    attention,
                    "state",
                    state));
            float[] scores = outputs.get(0).values();
            attention = outputs.get(1);
            state = outputs.get(2);
            int label = peak(scores);
            if (label == END) {
                break;
            }
            int rows = (int) content.shape()[2];
            int place = peak(attention.values());
            steps.add(new Step(label, Math.exp(scores[label]), place / rows));
            mask(content.values(), rows, place / rows, place % rows);
        }
        return steps;
    }

    /** Masks the places above and to the left of a character. Without this, the paper's model reads lines twice. */
    private static void mask(float[] scores, int rows, int frame, int row) {
        for (int at = 0; at < scores.length; at++) {
            int drop = at % rows - row;
            if (drop < -SAME_LINE_ROWS || (drop <= SAME_LINE_ROWS && at / rows < frame - FREE_RETREAT)) {
                scores[at] = MASKED;
            }
        }
    }

    private Tensor stacked(List<float[]> strips) {
        int rows = spec.geometry().rows();
        int columns =
                strips.stream().mapToInt(strip -> strip.length / rows).max().orElseThrow();
        float[] image = new float[strips.size() * rows * columns];
        for (int row = 0; row < strips.size() * rows; row++) {
            float[] strip = strips.get(row / rows);
            int width = strip.length / rows;
            System.arraycopy(strip, row % rows * width, image, row * columns, width);
        }
        return new Tensor(image, 1, 1, (long) strips.size() * rows, columns);
    }

    private static int peak(float[] values) {
        int peak = 0;
        for (int i = 1; i < values.length; i++) {
            peak = values[i] > values[peak] ? i : peak;
        }
        return peak;
    }

    @Override
    public void close() {
        encoder.close();
        decoder.close();
    }
}
