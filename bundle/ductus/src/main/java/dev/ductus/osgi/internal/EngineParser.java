package dev.ductus.osgi.internal;

import dev.ductus.tika3.Tika3Host;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tika.exception.TikaException;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/** A Tika parser that reads with the bundle's engine and its current settings. */
abstract class EngineParser implements Parser {
    private static final long serialVersionUID = 1;

    private final transient EngineService engine;

    EngineParser(EngineService engine) {
        this.engine = engine;
    }

    /** The types that the parser takes while OCR is on. */
    abstract Stream<MediaType> types(ParseContext context);

    @Override
    public Set<MediaType> getSupportedTypes(ParseContext context) {
        return Tika3Host.isOn(engine.reader(), context)
                ? types(context).collect(Collectors.toUnmodifiableSet())
                : Set.of();
    }

    @Override
    public void parse(InputStream stream, ContentHandler handler, Metadata metadata, ParseContext context)
            throws IOException, SAXException, TikaException {
        Tika3Host.of(metadata, context).parse(stream, handler, engine.reader());
    }
}
