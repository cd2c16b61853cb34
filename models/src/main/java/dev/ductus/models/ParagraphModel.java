package dev.ductus.models;

import static dev.ductus.models.ModelPackage.field;

import com.google.gson.JsonObject;
import dev.ductus.document.Box;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.Deadline;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.LineDecoder;
import dev.ductus.models.decode.TextPrior;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;

/** The {@code paragraph} recogniser: one graph encodes a region, one moves the attention a line on, and one reads there. */
public final class ParagraphModel implements Recogniser {
    private final StripRules rules;
    private final AttentionGrid grid;
    private final double surveyPitch;
    private final Network encoder;
    private final Network attention;
    private final Network reader;

    private ParagraphModel(JsonObject manifest, ModelPackage model, Device device) throws IOException {
        rules = StripRules.of(manifest);
        grid = AttentionGrid.of(field(manifest, "attention"));
        surveyPitch = field(field(manifest, "attention"), "surveyPitch").getAsDouble();
        List<Network> networks = model.networks(device, "", "step-", "read-");
        encoder = networks.get(0);
        attention = networks.get(1);
        reader = networks.get(2);
    }

    public static ParagraphModel load(ModelPackage model, Device device) throws UnreadableException {
        return model.load("paragraph", manifest -> new ParagraphModel(manifest, model, device));
    }

    @Override
    public StripRules rules() {
        return rules;
    }

    public AttentionGrid grid() {
        return grid;
    }

    /** It reads a region best at the line height and pitch of its {@link #rules}. Any size will do for a survey. */
    public Encoded look(GreyImage region) {
        return look(region.width(), region.height(), (x, y) -> 255 - region.at(x, y));
    }

    /** The longest line that it finds in the strip. */
    @Override
    public List<DecodedWord> decode(float[] ink, TextPrior prior, String before) {
        int columns = ink.length / rules.geometry().rows();
        Encoded strip = look(columns, rules.geometry().rows(), (x, y) -> Math.round(255 * ink[y * columns + x]));
        int lastFrame = (columns - 1) / rules.columnsPerFrame();
        return strip.lines(columns, Deadline.never()).stream()
                .max(Comparator.comparingInt(AttendedLine::columns))
                .map(line -> LineDecoder.decode(strip.read(line), prior, before).stream()
                        .map(word -> word.moved(line.left() * framesPerPlace(), 0, lastFrame))
                        .toList())
                .orElse(List.of());
    }

    /** The image is filled up to whole places with copies of its edge, which look like no writing. */
    private Encoded look(int width, int height, IntBinaryOperator darkness) {
        int size = grid.placeColumns();
        int columns = (width + size - 1) / size * size;
        int rows = (height + size - 1) / size * size;
        float[] image = new float[rows * columns];
        for (int y = 0, at = 0; y < rows; y++) {
            for (int x = 0; x < columns; x++) {
                image[at++] = darkness.applyAsInt(Math.min(x, width - 1), Math.min(y, height - 1)) / 255f;
            }
        }
        return new Encoded(encoder.run(Map.of("image", new Tensor(image, 1, 1, rows, columns))));
    }

    private int framesPerPlace() {
        return grid.placeColumns() / rules.columnsPerFrame();
    }

    /** A region as the network has seen it. */
    public final class Encoded {
        private final Tensor features;
        private final Tensor keys;
        private final Tensor content;
        private final Tensor survey;
        private final int rows;
        private final int columns;

        private Encoded(List<Tensor> outputs) {
            features = outputs.get(0);
            keys = outputs.get(1);
            content = outputs.get(2);
            survey = outputs.get(3);
            rows = (int) content.shape()[1];
            columns = (int) content.shape()[2];
        }

        public Survey survey() {
            Box cell = new Box(0, 0, grid.placeColumns(), rows / (int) survey.shape()[2] * grid.placeRows());
            return new Survey(survey, cell, rules.geometry().lineHeight(), surveyPitch);
        }

        /** In reading order. It stops once it has more than {@code most}. */
        public List<AttendedLine> lines(int most, Deadline deadline) {
            return new LineAttention(this::step, rows, columns, grid.clearance()).lines(most, deadline);
        }

        /** The first frame is at the left edge of the line's first place. */
        public Emissions read(AttendedLine line) {
            Box near = new Box(
                    line.left() * framesPerPlace(),
                    line.top() - grid.bandAbove(),
                    line.columns() * framesPerPlace(),
                    line.rows() + grid.band() - 1);
            Tensor weights = new Tensor(line.weights(), 1, line.rows(), line.columns());
            return rules.emissions(reader.run(Map.of("features", features.window(near), "weights", weights)));
        }

        LineAttention.Step step(float[] previous, float[] covered) {
            List<Tensor> outputs = attention.run(Map.of(
                    "keys",
                    keys,
                    "content",
                    content,
                    "previous",
                    new Tensor(previous, content.shape()),
                    "covered",
                    new Tensor(covered, content.shape())));
            return new LineAttention.Step(
                    outputs.get(0).values(), outputs.get(1).values()[0]);
        }
    }

    @Override
    public void close() {
        List.of(encoder, attention, reader).forEach(Network::close);
    }
}
