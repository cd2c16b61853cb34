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

/** A configured Ductus as a Tika parser uses it. Not public API. */
public final class Recogniser implements Serializable {
    public static final Recogniser DEFAULT = new Recogniser(DuctusConfig.DEFAULTS, null);

    private static final long serialVersionUID = 1;

    private final DuctusConfig config;
    /** Null for the process's engine, which is also what a forked parser gets. */
    private final transient @Nullable SharedEngine engine;

    public Recogniser(DuctusConfig config, @Nullable SharedEngine engine) {
        this.config = config;
        this.engine = engine;
    }

    /** Checks an operator's settings now, so that a wrong one stops Tika's start rather than its first scan. */
    public static Recogniser of(Map<String, String> settings) {
        DuctusConfig config = DuctusConfig.of(settings);
        Internals.checkEarly(config.settings());
        return new Recogniser(config, null);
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
                    && (under(request).isEnabled() || Tesseract.find(context).isPresent());
        } catch (TikaException refused) {
            // Parsing reports it, which is better than quietly not being asked.
            return true;
        }
    }

    /** Writes the text of a file into the open document. */
    public void read(Path file, XHTMLContentHandler xhtml, @Nullable DuctusConfig request, Host host)
            throws IOException, SAXException, TikaException {
        DuctusConfig chosen = under(request);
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

    private DuctusConfig under(@Nullable DuctusConfig request) throws TikaException {
        try {
            return request == null ? config : config.under(request);
        } catch (IllegalArgumentException e) {
            throw new TikaException("Ductus: " + e.getMessage(), e);
        }
    }
}
