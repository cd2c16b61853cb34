package dev.ductus.tika;

import dev.ductus.document.input.ImagePlugins;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.SharedEngine;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.tika.exception.TikaException;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.sax.XHTMLContentHandler;
import org.jspecify.annotations.Nullable;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/** Reads images and PDFs for a Tika parser, with one configuration. Not public API. */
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
        new Configuration(config.settings()).checkEarly();
        return new TikaReader(config, null);
    }

    /** The subtypes of the images that can be read. */
    public static List<String> imageTypes() {
        List<String> types = new ArrayList<>(List.of("png", "jpeg", "tiff", "bmp", "gif"));
        if (ImagePlugins.hasJpeg2000()) {
            types.addAll(List.of("jp2", "jpx"));
        }
        return types;
    }

    /** Whether a parse gets text from images, be it from Ductus or, with Ductus turned off, from Tesseract. */
    public boolean isOn(TikaHost host, @Nullable DuctusConfig request) {
        try {
            return !OcrOptions.of(host).skip()
                    && ((HostCheck.seemsFit() && withRequest(request).isEnabled())
                            || Tesseract.find(host.context()).isPresent());
        } catch (TikaException refused) {
            // The parse will report the wrong setting, which is better than Tika silently skipping this parser.
            return true;
        }
    }

    /** Whether Tika must choose its OCR parser as if Ductus were not installed. */
    public static boolean isHidden(ParseContext context) {
        return !HostCheck.seemsFit()
                || PdfParse.current(context).filter(PdfParse::hidesDuctus).isPresent();
    }

    /** The Tesseract parser that Tika would use without Ductus. */
    public static Optional<Parser> tesseract(ParseContext context) {
        return Tesseract.parser(context);
    }

    /** Writes the text of a file as a whole XHTML document, which {@code newDocument} makes around a handler. */
    public void read(
            Path file,
            ContentHandler handler,
            Function<ContentHandler, XHTMLContentHandler> newDocument,
            @Nullable DuctusConfig request,
            TikaHost host)
            throws IOException, SAXException, TikaException {
        DuctusConfig chosen = withRequest(request);
        OcrOptions options = OcrOptions.of(host);
        try (InlineContent inline = options.inlineContent() && InlineContent.isInline(host.metadata())
                ? new InlineContent(host.context())
                : null) {
            XHTMLContentHandler xhtml = newDocument.apply(inline == null ? handler : inline.withParent(handler));
            xhtml.startDocument();
            if (!options.skip() && options.allowsSize(Files.size(file))) {
                read(file, xhtml, chosen, options, host);
            }
            xhtml.endDocument();
        }
    }

    private void read(Path file, XHTMLContentHandler xhtml, DuctusConfig chosen, OcrOptions options, TikaHost host)
            throws IOException, SAXException, TikaException {
        Optional<PdfParse> owner = PdfParse.current(host.context()).filter(pdf -> pdf.owns(host));
        if (owner.isEmpty() && chosen.isEnabled() && HostCheck.isFit()) {
            new ScanParse(file, xhtml, chosen, options, host).run(engine());
            return;
        }
        Optional<Tesseract> tesseract = Tesseract.find(host.context());
        if (tesseract.isPresent() && owner.map(PdfParse::allowsTikasOcr).orElse(true)) {
            tesseract.get().read(file, xhtml, host);
        }
    }

    /** Has Tika's PDF parser write a PDF, with the text of its scans added. */
    public void readPdf(
            Path file, ContentHandler handler, TikaPdfParser tika, @Nullable DuctusConfig request, TikaHost host)
            throws IOException, SAXException, TikaException {
        DuctusConfig chosen = withRequest(request);
        OcrOptions options = OcrOptions.of(host);
        if (chosen.isEnabled() && !options.skip() && HostCheck.isFit()) {
            new PdfParse(file, tika, chosen, host).run(handler, engine(), options);
        } else {
            tika.parse(handler);
        }
    }

    private SharedEngine engine() {
        return engine == null ? SharedEngine.ofProcess(config.settings()) : engine;
    }

    private DuctusConfig withRequest(@Nullable DuctusConfig request) throws TikaException {
        try {
            return request == null ? config : config.withRequest(request);
        } catch (IllegalArgumentException e) {
            throw new TikaException("Ductus: " + e.getMessage(), e);
        }
    }
}
