package dev.ductus.it;

import java.nio.file.Path;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.xml.sax.ContentHandler;

/** What differs between the versions of Tika, as far as tests go. */
interface TikaVersion {
    /** Tika as it is with the jar on its class path. */
    Parser tika();

    /** Tika as it was before. */
    Parser plainTika();

    /** Tika as the manual configures it for stamped scans. */
    Parser tikaForStamps() throws Exception;

    void parse(Parser parser, Path file, ContentHandler handler, Metadata metadata, ParseContext context)
            throws Exception;

    /** A request with Tesseract's {@code skipOcr}. */
    ParseContext withoutOcr();

    String jarName();
}
