package dev.ductus.document.input;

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
            case JPEG2000 -> jpeg2000();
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

    private static ImageReader jpeg2000() throws IOException {
        Iterator<ImageReader> readers = ImageIO.getImageReadersByFormatName("jpeg2000");
        if (!readers.hasNext()) {
            throw new IOException("no JPEG 2000 decoder is installed; add jai-imageio-jpeg2000 to the class path");
        }
        return readers.next();
    }
}
