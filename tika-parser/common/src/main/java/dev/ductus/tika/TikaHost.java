package dev.ductus.tika;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.tika.exception.TikaException;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.jspecify.annotations.Nullable;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/** One call of a parser. It hides the differences between Tika 3 and Tika 4. Not public API. */
public interface TikaHost {
    Metadata metadata();

    ParseContext context();

    /** The name of what is being parsed, if it has one. */
    @Nullable
    String fileName();

    /** The page or slide, from 1, that the image comes from. */
    @Nullable
    Integer pageNumber();

    /** Whether the image is Tika's rendering of a PDF's page. */
    default boolean isRendering() {
        // Tika marks it in one of two ways, depending on the rendering strategy.
        return "application/pdf".equals(metadata().get(TikaCoreProperties.TYPE))
                || "RENDERING".equals(metadata().get(TikaCoreProperties.EMBEDDED_RESOURCE_TYPE));
    }

    /** The options for Tesseract that the request gives as JSON. */
    default Map<String, String> tesseractJson() {
        return Map.of();
    }

    /** The same call with metadata of its own, for a part whose metadata must not mix with its document's. */
    TikaHost withNewMetadata();

    /** Has another of Tika's parsers parse a file. */
    void delegate(Parser parser, Path file, ContentHandler handler) throws IOException, SAXException, TikaException;

    /** The time that Tika still grants. */
    long millisLeft();

    /** Reports progress to Tika, so that its timeout does not fire. */
    void progress() throws TikaException;
}
