package dev.ductus.models.finder;

import dev.ductus.models.runtime.Device;
import dev.ductus.models.runtime.ModelPackage;
import dev.ductus.models.runtime.Network;
import dev.ductus.models.runtime.Tensor;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;

/** A fully convolutional network that makes maps of a page. A GPU is given the page in {@link Tiles}. */
record PageNetwork(Network network, boolean tiled) implements AutoCloseable {
    static PageNetwork load(ModelPackage model, Device device) throws IOException {
        return new PageNetwork(model.network(device), device.takesBatches());
    }

    /** The maps of an image [1, 1, rows, columns]. {@code paper} gives the value that fills up a tile. */
    List<Tensor> maps(Tensor image, DoubleSupplier paper) {
        return tiled ? Tiles.run(this::maps, image, (float) paper.getAsDouble()) : maps(image);
    }

    private List<Tensor> maps(Tensor image) {
        return network.run(Map.of("image", image));
    }

    @Override
    public void close() {
        network.close();
    }
}
