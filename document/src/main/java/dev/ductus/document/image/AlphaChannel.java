package dev.ductus.document.image;

import java.awt.Transparency;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Decoders take any extra channel for alpha, though it may be infrared, padding or a mask that viewers ignore. */
public final class AlphaChannel {
    private AlphaChannel() {}

    /** The image with its colour channels alone. The pixels are shared. */
    public static BufferedImage ignored(BufferedImage image) {
        ColorModel model = image.getColorModel();
        if (!(model instanceof ComponentColorModel) || !model.hasAlpha()) {
            return image;
        }
        int colours = model.getNumColorComponents();
        return new BufferedImage(
                new ComponentColorModel(
                        model.getColorSpace(),
                        Arrays.copyOf(model.getComponentSize(), colours),
                        false,
                        false,
                        Transparency.OPAQUE,
                        model.getTransferType()),
                image.getRaster()
                        .createWritableChild(
                                0,
                                0,
                                image.getWidth(),
                                image.getHeight(),
                                0,
                                0,
                                IntStream.range(0, colours).toArray()),
                false,
                null);
    }
}
