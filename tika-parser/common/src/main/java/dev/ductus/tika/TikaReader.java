package dev.ductus.tika;

import dev.ductus.engine.Internals;
import dev.ductus.engine.SharedEngine;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.imageio.ImageIO;
import org.apache.tika.exception.TikaException;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.sax.XHTMLContentHandler;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;

/** Reads images for a Tika parser, with one configuration. Not public API. */
public final class TikaReader implements Serializable {
    public static final TikaReader DEFAULT = new TikaReader(DuctusConfig.DEFAULTS, null);

    private static final long serialVersionUID = 1;

    private final DuctusConfig config;
    /** The engine to use. Null stands for the process's shared engine, which is also what a forked parser gets. */
    private final transient @Nullable SharedEngine engine;

    public TikaReader(DuctusConfig config, @Nullable SharedEngine engine) {
        this.config = config;
        this.engine = engine;
    }

    /** Checks an operator's settings now, so that a wrong one stops Tika's start rather than its first scan. */
    public static TikaReader of(Map<String, String> settings) {
        DuctusConfig config = DuctusConfig.of(settings);
        Internals.checkEarly(config.settings());
        return new TikaReader(config, null);
    }

    /** The subtypes of the images that can be read. */
    public static List<String> imageTypes() {
        List<String> types = new ArrayList<>(List.of("png", "jpeg", "tiff", "bmp", "gif"));
        if (ImageIO.getImageReadersByFormatName("jpeg2000").hasNext()) {
            types.addAll(List.of("jp2", "jpx"));
        }
        return types;
    }

    /** Whether a parse gets text from images, be it from Ductus or, with Ductus turned off, from Tesseract. */
    public boolean isOn(ParseContext context, @Nullable DuctusConfig request) {
        try {
            return !Tesseract.isOcrOff(context)
                    && (withRequest(request).isEnabled()
                            || Tesseract.find(context).isPresent());
        } catch (TikaException refused) {
            // The parse will report the wrong setting, which is better than Tika silently skipping this parser.
            return true;
        }
    }

    /** Writes the text of a file into the open document. */
    public void read(Path file, XHTMLContentHandler xhtml, @Nullable DuctusConfig request, TikaHost host)
            throws IOException, SAXException, TikaException {
        DuctusConfig chosen = withRequest(request);
        if (Tesseract.isOcrOff(host.context())) {
            return;
        }
        if (chosen.isEnabled()) {
            new ScanParse(file, xhtml, chosen, host)
                    .run(engine == null ? SharedEngine.ofProcess(config.settings()) : engine);
            return;
        }
        Optional<Tesseract> tesseract = Tesseract.find(host.context());
        if (tesseract.isPresent()) {
            tesseract.get().read(file, xhtml, host);
        }
    }

    private DuctusConfig withRequest(@Nullable DuctusConfig request) throws TikaException {
        try {
            return request == null ? config : config.withRequest(request);
        } catch (IllegalArgumentException e) {
            throw new TikaException("Ductus: " + e.getMessage(), e);
        }
    }
}
