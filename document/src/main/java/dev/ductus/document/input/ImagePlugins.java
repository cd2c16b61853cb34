package dev.ductus.document.input;

import javax.imageio.ImageIO;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;

/**
 * Makes a separately installed JPEG 2000 decoder known to ImageIO, where PDFBox looks for it too. ImageIO itself
 * searches only the class loader of the thread that first used it.
 */
public final class ImagePlugins {
    /** The class of the decoder's provider in jai-imageio-jpeg2000. */
    public static final String JPEG_2000 = "com.github.jaiimageio.jpeg2000.impl.J2KImageReaderSpi";

    static {
        try {
            if (!ImageIO.getImageReadersByFormatName("jpeg2000").hasNext()) {
                register(Class.forName(JPEG_2000));
            }
        } catch (ReflectiveOperationException | LinkageError absent) {
            // The decoder is optional, and a file that needs it gets a message that names it.
        }
    }

    private ImagePlugins() {}

    public static boolean hasJpeg2000() {
        return ImageIO.getImageReadersByFormatName("jpeg2000").hasNext();
    }

    /** Registers a decoder, and returns what removes it again. */
    public static Runnable register(Class<?> provider) throws ReflectiveOperationException {
        ImageReaderSpi decoder =
                provider.asSubclass(ImageReaderSpi.class).getConstructor().newInstance();
        IIORegistry registry = IIORegistry.getDefaultInstance();
        registry.registerServiceProvider(decoder);
        return () -> registry.deregisterServiceProvider(decoder);
    }
}
