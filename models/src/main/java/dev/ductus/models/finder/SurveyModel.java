package dev.ductus.models.finder;

import static dev.ductus.models.runtime.ModelPackage.field;

import com.google.gson.JsonElement;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.image.GreyImage;
import dev.ductus.models.runtime.Device;
import dev.ductus.models.runtime.ModelPackage;
import dev.ductus.models.runtime.Tensor;
import java.io.IOException;
import java.util.List;

/** The network that says where a page has writing, and that writing's direction, mirroring, polarity and size. */
public final class SurveyModel implements AutoCloseable {
    /** A page is reduced to about this size, at which the lines of a letter are some 25 pixels high. */
    private static final double PIXELS = 0.62e6;

    private final double lineHeight;
    private final int stride;
    private final PageNetwork network;

    private SurveyModel(JsonElement input, ModelPackage model, Device device) throws IOException {
        lineHeight = field(input, "lineHeight").getAsDouble();
        stride = field(input, "stride").getAsInt();
        network = PageNetwork.load(model, device);
    }

    public static SurveyModel load(ModelPackage model, Device device) throws UnreadableException {
        return model.load("survey", manifest -> new SurveyModel(field(manifest, "input"), model, device));
    }

    public SurveyMaps run(GreyImage page) {
        double scale = Math.min(1, Math.sqrt(PIXELS / page.width() / page.height()));
        GreyImage image = page.resized(wholeCells(scale * page.width()), wholeCells(scale * page.height()));
        float[] levels = new float[256];
        for (int grey = 0; grey < levels.length; grey++) {
            levels[grey] = 1 - grey / 255f;
        }
        float[] darkness = new float[image.width() * image.height()];
        for (int y = 0; y < image.height(); y++) {
            image.mapRow(y, levels, darkness, y * image.width());
        }
        Tensor input = new Tensor(darkness, 1, 1, image.height(), image.width());
        List<Tensor> maps = network.maps(input, () -> levels[image.histogram().quantile(0.5)]);
        return new SurveyMaps(maps.get(0), lineHeight / scale);
    }

    private int wholeCells(double pixels) {
        return stride * (int) Math.max(1, Math.round(pixels / stride));
    }

    @Override
    public void close() {
        network.close();
    }
}
