package dev.ductus.models.recogniser.paragraph;

import static dev.ductus.models.runtime.ModelPackage.field;

import com.google.gson.JsonObject;
import dev.ductus.document.Box;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.image.GreyImage;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.LineDecoder;
import dev.ductus.models.decode.TextPrior;
import dev.ductus.models.recogniser.FixedSizes;
import dev.ductus.models.recogniser.Recogniser;
import dev.ductus.models.recogniser.RecogniserSpec;
import dev.ductus.models.runtime.Device;
import dev.ductus.models.runtime.ModelPackage;
import dev.ductus.models.runtime.Network;
import dev.ductus.models.runtime.Tensor;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;

/**
 * The {@code paragraph} recogniser: one graph encodes a region, one moves the attention a line on, and one reads there.
 */
public final class ParagraphModel implements Recogniser {
    private static final List<Integer> GPU_ROWS = List.of(256, 768, 1536, 3072);
    private static final List<Integer> GPU_COLUMNS = List.of(1024, 2048);

    private final boolean fixedShapes;
    private final RecogniserSpec spec;
    private final AttentionGrid grid;
    private final double referencePitch;
    private final Network encoder;
    private final Network attention;
    private final Network reader;

    private ParagraphModel(JsonObject manifest, ModelPackage model, Device device) throws IOException {
        spec = RecogniserSpec.of(manifest);
        fixedShapes = device.takesBatches();
        grid = AttentionGrid.of(field(manifest, "attention"));
        referencePitch = field(field(manifest, "attention"), "surveyPitch").getAsDouble();
        List<Network> networks = model.networks(device, "", "step-", "read-");
        encoder = networks.get(0);
        attention = networks.get(1);
        reader = networks.get(2);
    }

    public static ParagraphModel load(ModelPackage model, Device device) throws UnreadableException {
        return model.load("paragraph", manifest -> new ParagraphModel(manifest, model, device));
    }

    @Override
    public RecogniserSpec spec() {
        return spec;
    }

    public AttentionGrid grid() {
        return grid;
    }

    /**
     * Runs the encoder on a region. Reading is best at the line height and pitch of {@link #spec}; the text size map
     * works at any size.
     */
    public EncodedRegion encode(GreyImage region) {
        return encode(region.width(), region.height(), (x, y) -> 255 - region.at(x, y));
    }

    /** Reads the longest line that the attention finds in the strip. */
    @Override
    public List<DecodedWord> decode(float[] ink, TextPrior prior, String before) {
        int columns = ink.length / spec.geometry().rows();
        EncodedRegion strip = encode(columns, spec.geometry().rows(), (x, y) -> Math.round(255 * ink[y * columns + x]));
        int lastFrame = (columns - 1) / spec.columnsPerFrame();
        return strip.findLines(columns, Deadline.never()).stream()
                .max(Comparator.comparingInt(AttendedLine::columns))
                .map(line -> LineDecoder.decode(strip.read(line), prior, spec.confidence(), before).stream()
                        .map(word -> word.moved(line.left() * framesPerPlace(), 0, lastFrame))
                        .toList())
                .orElse(List.of());
    }

    /** Pads the image to whole places, or to a GPU's fixed shape, by repeating its edge, which looks like no writing. */
    private EncodedRegion encode(int width, int height, IntBinaryOperator darkness) {
        int size = grid.placeColumns();
        Box wanted = new Box(0, 0, (width + size - 1) / size * size, (height + size - 1) / size * size);
        int columns = fixedShapes ? FixedSizes.atLeast(width, GPU_COLUMNS) : wanted.width();
        int rows = fixedShapes ? FixedSizes.atLeast(height, GPU_ROWS) : wanted.height();
        float[] image = new float[rows * columns];
        for (int y = 0, at = 0; y < rows; y++) {
            for (int x = 0; x < columns; x++) {
                image[at++] = darkness.applyAsInt(Math.min(x, width - 1), Math.min(y, height - 1)) / 255f;
            }
        }
        List<Tensor> maps = encoder.run(Map.of("image", new Tensor(image, 1, 1, rows, columns)));
        return new EncodedRegion(
                fixedShapes
                        ? maps.stream()
                                .map(map -> map.mapOf(wanted, columns, rows))
                                .toList()
                        : maps);
    }

    private int framesPerPlace() {
        return grid.placeColumns() / spec.columnsPerFrame();
    }

    /** The encoder's output for one region. */
    public final class EncodedRegion {
        private final Tensor features;
        private final Tensor keys;
        private final Tensor content;
        private final Tensor textSizes;
        private final int rows;
        private final int columns;

        private EncodedRegion(List<Tensor> outputs) {
            features = outputs.get(0);
            keys = outputs.get(1);
            content = outputs.get(2);
            textSizes = outputs.get(3);
            rows = (int) content.shape()[1];
            columns = (int) content.shape()[2];
        }

        public TextSizeMap textSizes() {
            Box cell = new Box(0, 0, grid.placeColumns(), rows / (int) textSizes.shape()[2] * grid.placeRows());
            return new TextSizeMap(textSizes, cell, spec.geometry().lineHeight(), referencePitch);
        }

        /**
         * Moves the attention down the region, and returns its lines in order. It stops once it has more than {@code
         * maxLines}.
         */
        public List<AttendedLine> findLines(int maxLines, Deadline deadline) {
            return new LineAttention(this::step, rows, columns, grid.clearance()).findLines(maxLines, deadline);
        }

        /** Recognises a line. The first frame is at the left edge of the line's first place. */
        public Emissions read(AttendedLine line) {
            Box near = new Box(
                    line.left() * framesPerPlace(),
                    line.top() - grid.bandAbove(),
                    line.columns() * framesPerPlace(),
                    line.rows() + grid.band() - 1);
            Tensor weights = new Tensor(line.weights(), 1, line.rows(), line.columns());
            return spec.emissions(reader.run(Map.of("features", features.window(near), "weights", weights)));
        }

        /** The attention weights of the first step, [rows, columns], which tests compare with PyTorch's. */
        public float[] firstAttention() {
            float[] nothingRead = new float[rows * columns];
            return step(nothingRead, nothingRead).weights();
        }

        private LineAttention.Step step(float[] previous, float[] covered) {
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
