package dev.ductus.tika3;

import dev.ductus.tika.DuctusConfig;
import dev.ductus.tika.HostCheck;
import dev.ductus.tika.OutermostDocument;
import dev.ductus.tika.TikaHost;
import dev.ductus.tika.TikaReader;
import dev.ductus.tika.Webp;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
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

/**
 * One call of a parser in Tika 3. Not public API.
 *
 * @param startNanos when the work on the outermost document began, by {@link System#nanoTime}
 */
public record Tika3Host(Metadata metadata, ParseContext context, long startNanos) implements TikaHost {
    /** The time that is left for stopping the reading, and for the rest of Tika's parse. */
    private static final long MARGIN_MILLIS = 10_000;

    static {
        if (!HostCheck.isTika3()) {
            HostCheck.refuse("this jar is for Tika 3; install ductus-tika4-all.jar in its place");
        }
    }

    public static Tika3Host of(Metadata metadata, ParseContext context) {
        ServerRequest request = context.get(ServerRequest.class);
        return new Tika3Host(
                metadata,
                context,
                request == null ? OutermostDocument.of(context).startNanos() : request.startNanos());
    }

    static boolean seemsFit() {
        return HostCheck.seemsFit();
    }

    public static boolean isOn(TikaReader reader, ParseContext context) {
        return !TikaReader.isHidden(context)
                && reader.isOn(new Tika3Host(new Metadata(), context, 0), context.get(DuctusConfig.class));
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
            reader.read(
                    file,
                    handler,
                    target -> new XHTMLContentHandler(target, metadata),
                    context.get(DuctusConfig.class),
                    this);
        }
    }

    @Override
    public TikaHost withNewMetadata() {
        return new Tika3Host(new Metadata(), context, startNanos);
    }

    @Override
    public @Nullable String fileName() {
        return metadata.get(TikaCoreProperties.RESOURCE_NAME_KEY);
    }

    @Override
    public @Nullable Integer pageNumber() {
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
        ServerRequest request = context.get(ServerRequest.class);
        long limit =
                TikaTaskTimeout.getTimeoutMillis(context, request == null ? Long.MAX_VALUE : request.limitMillis());
        return limit
                - Math.min(MARGIN_MILLIS, limit / 4)
                - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
    }

    @Override
    public void progress() {
        // Tika 3 limits a task's whole time, and takes no progress reports.
    }
}
