package dev.ductus.document.input;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.plugins.pnm.PNMImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;

/** Chooses image readers by name, so that results do not depend on which ImageIO plugins a host has installed. */
final class ImageReaders {
    private static final Pattern LOST_PIXELS =
            Pattern.compile("(?i)premature end|truncated|bad huffman|instead of RST|unexpected end");

    private ImageReaders() {}

    static ImageReader of(FileKind kind) throws IOException {
        return switch (kind) {
            case TIFF -> new TIFFImageReaderSpi().createReaderInstance();
            case WEBP -> new WebPImageReaderSpi().createReaderInstance();
            case PNM -> new PNMImageReaderSpi().createReaderInstance();
            case JPEG2000 -> plugin("jpeg2000", "JPEG 2000", "jai-imageio-jpeg2000");
            case JBIG2 -> plugin("jbig2", "JBIG2", "jbig2-imageio");
            default -> ofJdk(kind.name().toLowerCase(Locale.ROOT));
        };
    }

    static ImageReader ofJdk(String format) throws IOException {
        for (Iterator<ImageReader> readers = ImageIO.getImageReadersByFormatName(format); readers.hasNext(); ) {
            ImageReader reader = readers.next();
            if (reader.getClass().getModule().equals(ImageIO.class.getModule())) {
                return reader;
            }
            reader.dispose();
        }
        throw new IOException("this Java runtime has no " + format + " decoder");
    }

    /** Adds the reader's first warning of lost pixels to a list. Other warnings are about metadata, and harmless. */
    static void watch(ImageReader reader, List<String> problems) {
        reader.addIIOReadWarningListener((source, warning) -> {
            if (problems.isEmpty() && LOST_PIXELS.matcher(warning).find()) {
                problems.add("the image is damaged and was read only in part (" + warning + ")");
            }
        });
    }

    private static ImageReader plugin(String format, String name, String jar) throws IOException {
        Iterator<ImageReader> readers = ImageIO.getImageReadersByFormatName(format);
        if (!readers.hasNext()) {
            throw new IOException("no " + name + " decoder is installed; add " + jar + " to the class path");
        }
        return readers.next();
    }
}
