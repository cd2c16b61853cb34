package dev.ductus.tika4;

import dev.ductus.tika.TikaHost;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.tika.config.JsonConfig;
import org.apache.tika.config.ParseTimeout;
import org.apache.tika.exception.TikaException;
import org.apache.tika.exception.TikaTimeoutException;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.metadata.TikaPagedText;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.jspecify.annotations.Nullable;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/** One call of a parser in Tika 4. */
record Tika4Host(Metadata metadata, ParseContext context) implements TikaHost {
    @Override
    public @Nullable String fileName() {
        return metadata.get(TikaCoreProperties.RESOURCE_NAME_KEY);
    }

    @Override
    public @Nullable Integer pageNumber() {
        return metadata.getInt(TikaPagedText.PAGE_NUMBER);
    }

    @Override
    public Map<String, String> tesseractJson() {
        JsonConfig json = context.getJsonConfig("tesseract-ocr-parser");
        return json == null ? Map.of() : JsonSettings.plainValues(json.json());
    }

    @Override
    public TikaHost withNewMetadata() {
        return new Tika4Host(Metadata.newInstance(context), context);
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
        return ParseTimeout.getOrCreate(context).remainingMillis();
    }

    @Override
    public void progress() throws TikaException {
        if (millisLeft() == 0) {
            throw new TikaTimeoutException(
                    "Ductus stopped, because the task's time is used up (totalTaskTimeoutMillis)");
        }
        ParseTimeout.checkpoint(context);
    }
}
