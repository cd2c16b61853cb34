package dev.ductus.tika;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.tika.exception.TikaException;
import org.apache.tika.metadata.Metadata;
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

    /** The page, from 1, where the image comes from a PDF. */
    @Nullable
    Integer pdfPageNumber();

    /** Has another of Tika's parsers parse a file. */
    void delegate(Parser parser, Path file, ContentHandler handler) throws IOException, SAXException, TikaException;

    /** The time that Tika still grants. */
    long millisLeft();

    /** Reports progress to Tika, so that its timeout does not fire. */
    void progress() throws TikaException;
}
