package dev.ductus.osgi.internal;

import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;
import org.apache.pdfbox.jbig2.JBIG2ImageReaderSpi;

/** Makes the bundle's JBIG2 decoder known to ImageIO, where PDFBox looks for it. ImageIO does not search bundles. */
final class Jbig2 implements AutoCloseable {
    private final ImageReaderSpi provider = new JBIG2ImageReaderSpi();

    Jbig2() {
        IIORegistry.getDefaultInstance().registerServiceProvider(provider);
    }

    /** The registry would otherwise hold on to the bundle's classes. */
    @Override
    public void close() {
        IIORegistry.getDefaultInstance().deregisterServiceProvider(provider);
    }
}
