package dev.ductus.tika3;

import dev.ductus.tika.DuctusConfig;
import dev.ductus.tika.TikaHost;
import dev.ductus.tika.TikaReader;
import dev.ductus.tika.Webp;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.apache.tika.config.TikaTaskTimeout;
import org.apache.tika.exception.TikaException;
import org.apache.tika.io.TemporaryResources;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.metadata.TikaPagedText;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.sax.XHTMLContentHandler;
import org.jspecify.annotations.Nullable;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/** One call of a parser in Tika 3. Not public API. */
public record Tika3Host(Metadata metadata, ParseContext context) implements TikaHost {
    public static boolean isOn(TikaReader reader, ParseContext context) {
        return reader.isOn(context, context.get(DuctusConfig.class));
    }

    public void parse(InputStream stream, ContentHandler handler, TikaReader reader)
            throws IOException, SAXException, TikaException {
        try (TemporaryResources temporary = new TemporaryResources()) {
            Path file = TikaInputStream.get(stream, temporary, metadata).getPath();
            String type = metadata.get(Metadata.CONTENT_TYPE);
            if (type != null && type.startsWith("image/ocr-")) {
                // Tika's detector has taken the type that only routes the image here for its real one.
                metadata.set(Metadata.CONTENT_TYPE, type.replace("ocr-", ""));
            }
            Webp.readMetadata(file, this);
            XHTMLContentHandler xhtml = new XHTMLContentHandler(handler, metadata);
            xhtml.startDocument();
            reader.read(file, xhtml, context.get(DuctusConfig.class), this);
            xhtml.endDocument();
        }
    }

    @Override
    public @Nullable String fileName() {
        return metadata.get(TikaCoreProperties.RESOURCE_NAME_KEY);
    }

    @Override
    public @Nullable Integer pdfPageNumber() {
        return metadata.getInt(TikaPagedText.PAGE_NUMBER);
    }

    @Override
    public void delegate(Parser parser, Path file, ContentHandler handler)
            throws IOException, SAXException, TikaException {
        try (TikaInputStream in = TikaInputStream.get(file)) {
            parser.parse(in, handler, metadata, context);
        }
    }

    @Override
    public long millisLeft() {
        return TikaTaskTimeout.getTimeoutMillis(context, Long.MAX_VALUE);
    }

    @Override
    public void progress() {
        // Tika 3 limits a task's whole time, and takes no progress reports.
    }
}
