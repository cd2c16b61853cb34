package dev.ductus.tika4;

import dev.ductus.tika.HostCheck;
import dev.ductus.tika.Webp;
import java.io.IOException;
import java.util.Set;
import org.apache.tika.exception.TikaException;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.EmptyParser;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.enricher.CompositeContentEnricher;
import org.apache.tika.parser.enricher.ContentEnrichers;
import org.apache.tika.parser.enricher.EnrichingParser;
import org.jspecify.annotations.Nullable;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/**
 * Sends WebP images for text recognition, which Tika's own WebP parser never does. Tika finds it by its service file.
 */
public final class DuctusWebpParser implements Parser, EnrichingParser {
    private static final long serialVersionUID = 1;

    private @Nullable CompositeContentEnricher recognisers;

    @Override
    public void setContentEnrichers(CompositeContentEnricher configured) {
        recognisers = configured;
    }

    @Override
    public Set<MediaType> getSupportedTypes(ParseContext context) {
        return HostCheck.seemsFit() ? Set.of(MediaType.image("webp")) : Set.of();
    }

    @Override
    public void parse(TikaInputStream stream, ContentHandler handler, Metadata metadata, ParseContext context)
            throws IOException, SAXException, TikaException {
        Tika4Host host = new Tika4Host(metadata, context);
        Webp.readMetadata(stream.getPath(), host);
        Parser recogniser = ContentEnrichers.get(recognisers, MediaType.image("webp"), metadata, context);
        host.delegate(recogniser == null ? EmptyParser.INSTANCE : recogniser, stream.getPath(), handler);
    }
}
