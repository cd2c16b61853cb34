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
abstract class ParserComponent implements Parser {
    private static final long serialVersionUID = 1;

    private final transient EngineComponent engine;
    private final Set<MediaType> types;

    ParserComponent(EngineComponent engine, Stream<MediaType> types) {
        this.engine = engine;
        this.types = types.collect(Collectors.toUnmodifiableSet());
    }

    @Override
    public Set<MediaType> getSupportedTypes(ParseContext context) {
        return Tika3Host.isOn(engine.reader(), context) ? types : Set.of();
    }

    @Override
    public void parse(InputStream stream, ContentHandler handler, Metadata metadata, ParseContext context)
            throws IOException, SAXException, TikaException {
        new Tika3Host(metadata, context).parse(stream, handler, engine.reader());
    }
}
