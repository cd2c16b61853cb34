package dev.ductus.tika4;

import dev.ductus.tika.DuctusConfig;
import dev.ductus.tika.HostCheck;
import dev.ductus.tika.TikaReader;
import java.io.IOException;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tika.config.JsonConfig;
import org.apache.tika.config.SelfConfiguring;
import org.apache.tika.exception.TikaConfigException;
import org.apache.tika.exception.TikaException;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.enricher.TextRecognizer;
import org.apache.tika.sax.XHTMLContentHandler;
import org.jspecify.annotations.Nullable;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/**
 * Reads the images that Tika's image and PDF parsers send for OCR. Tika finds it by its service file, or by the name
 * {@code ductus-parser}; docs/tika.md lists what can be set. The models are loaded for the first image, once for the
 * process.
 */
public final class DuctusParser implements Parser, TextRecognizer, SelfConfiguring {
    private static final long serialVersionUID = 1;
    private static final String NAME = "ductus-parser";
    private static final Set<MediaType> TYPES = Stream.concat(TikaReader.imageTypes().stream(), Stream.of("webp"))
            .map(MediaType::image)
            .collect(Collectors.toUnmodifiableSet());

    private final TikaReader reader;

    public DuctusParser() {
        reader = TikaReader.DEFAULT;
    }

    /** Takes a JSON object of settings by name. */
    public DuctusParser(JsonConfig config) throws TikaConfigException {
        try {
            reader = TikaReader.of(JsonSettings.parse(config.json()));
        } catch (IllegalArgumentException e) {
            throw new TikaConfigException(NAME + ": " + e.getMessage(), e);
        }
    }

    @Override
    public Set<MediaType> getSupportedTypes(ParseContext context) {
        return HostCheck.seemsFit() ? TYPES : Set.of();
    }

    @Override
    public boolean recognizesText(ParseContext context) {
        try {
            return reader.isOn(new Tika4Host(new Metadata(), context), request(context));
        } catch (TikaException refused) {
            // The parse will report the wrong setting.
            return true;
        }
    }

    @Override
    public void parse(TikaInputStream stream, ContentHandler handler, Metadata metadata, ParseContext context)
            throws IOException, SAXException, TikaException {
        reader.read(
                stream.getPath(),
                handler,
                target -> new XHTMLContentHandler(target, metadata, context),
                request(context),
                new Tika4Host(metadata, context));
    }

    TikaReader reader() {
        return reader;
    }

    static @Nullable DuctusConfig request(ParseContext context) throws TikaException {
        JsonConfig json = context.getJsonConfig(NAME);
        try {
            return json == null ? context.get(DuctusConfig.class) : DuctusConfig.of(JsonSettings.parse(json.json()));
        } catch (IllegalArgumentException e) {
            throw new TikaException("Ductus: " + e.getMessage(), e);
        }
    }
}
