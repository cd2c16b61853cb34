package dev.ductus.tika3;

import dev.ductus.tika.TikaReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tika.config.Field;
import org.apache.tika.exception.TikaException;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/**
 * Reads the images that Tika's image and PDF parsers send for OCR. Tika finds it by its service file, and it needs no
 * configuration; docs/tika.md lists what can be set. The models are loaded for the first image, once for the process.
 */
public final class DuctusParser implements Parser {
    private static final long serialVersionUID = 2;

    private static final Set<MediaType> TYPES = Stream.concat(
                    TikaReader.imageTypes().stream().map(type -> MediaType.image("ocr-" + type)),
                    // Tika 3 has no parser that sends these types for OCR.
                    Stream.concat(
                                    Stream.of("webp"),
                                    TikaReader.imageTypes().stream().filter(type -> type.matches("jp[2x]")))
                            .map(MediaType::image))
            .collect(Collectors.toUnmodifiableSet());

    private volatile TikaReader reader = TikaReader.DEFAULT;

    /** Takes settings by name, as Tika's XML configuration gives them. */
    @Field
    public void setSettings(Map<String, String> values) {
        reader = TikaReader.of(values);
    }

    @Override
    public Set<MediaType> getSupportedTypes(ParseContext context) {
        return Tika3Host.isOn(reader, context) ? TYPES : Set.of();
    }

    @Override
    public void parse(InputStream stream, ContentHandler handler, Metadata metadata, ParseContext context)
            throws IOException, SAXException, TikaException {
        Tika3Host.of(metadata, context).parse(stream, handler, reader);
    }

    TikaReader reader() {
        return reader;
    }
}
