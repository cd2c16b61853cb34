package dev.ductus.models.finder;

import static dev.ductus.models.runtime.ModelPackage.field;

import com.google.gson.JsonElement;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.image.Histogram;
import dev.ductus.models.runtime.Device;
import dev.ductus.models.runtime.ModelPackage;
import dev.ductus.models.runtime.Tensor;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** The network that marks baselines on a page, measures the writing on them, and marks the page's structure. */
public final class FinderModel implements AutoCloseable {
    private final double lineHeight;
    private final double pitch;
    private final int stride;
    private final int structureStride;
    private final int sizeMultiple;
    private final PageNetwork network;

    private FinderModel(JsonElement input, ModelPackage model, Device device) throws IOException {
        lineHeight = field(input, "lineHeight").getAsDouble();
        pitch = field(input, "pitch").getAsDouble();
        stride = field(input, "stride").getAsInt();
        structureStride = field(input, "structureStride").getAsInt();
        sizeMultiple = field(input, "sizeMultiple").getAsInt();
        network = PageNetwork.load(model, device);
    }

    public static FinderModel load(ModelPackage model, Device device) throws UnreadableException {
        return model.load("finder", manifest -> new FinderModel(field(manifest, "input"), model, device));
    }

    /** The line height, in pixels, at which the network works best. */
    public double bestLineHeight() {
        return lineHeight;
    }

    /** The network's maps of one image. */
    public record Output(FinderMaps lines, StructureMaps structure) {}

    /** Runs the network on an image whose paper has a grey, without scaling it. */
    public Output run(GreyImage image, int paper) {
        // A margin of blank paper makes writing that touches the edge look like any other.
        int rim = sizeMultiple / 2;
        int columns = roundUp(image.width() + 2 * rim);
        int rows = roundUp(image.height() + 2 * rim);
        Histogram greys = image.histogram();
        // Faint pencil is strengthened, but not so far that the grain of a blank page would be.
        float gain = Math.max(1, Math.min(2.5f, 150f / Math.max(1, paper - greys.quantile(0.002)))) / 255;
        float tone = Math.min(0.2f, (255 - paper) / 255f);
        float[] darkness = new float[rows * columns];
        Arrays.fill(darkness, tone);
        float[] levels = new float[256];
        for (int grey = 0; grey < levels.length; grey++) {
            levels[grey] = Math.max(0, Math.min(1, tone + (paper - grey) * gain));
        }
        for (int y = 0; y < image.height(); y++) {
            image.mapRow(y, levels, darkness, (y + rim) * columns + rim);
        }
        Tensor input = new Tensor(darkness, 1, 1, rows, columns);
        List<Tensor> maps = network.maps(input, () -> tone);
        return new Output(
                new FinderMaps(maps.get(0).values(), columns / stride, rows / stride, stride, rim, lineHeight, pitch),
                new StructureMaps(maps.get(1), structureStride, rim));
    }

    private int roundUp(int size) {
        return (size + sizeMultiple - 1) / sizeMultiple * sizeMultiple;
    }

    @Override
    public void close() {
        network.close();
    }
}
