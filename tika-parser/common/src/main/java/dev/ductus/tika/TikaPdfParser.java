package dev.ductus.tika;

import java.io.IOException;
import org.apache.tika.exception.TikaException;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/** Tika's own PDF parser as it is configured for one parse. It hides the differences between Tika 3 and 4. Not public API. */
public interface TikaPdfParser {
    /** Whether the operator or the request has said which pages get OCR, or how they are rendered for it. */
    boolean hasExplicitStrategy();

    /** The resolution at which Tika renders pages for OCR. */
    int ocrDpi();

    /** Whether each page's text comes within that page's {@code div}. */
    boolean writesTextByPage();

    /** Parses the PDF with no change. */
    void parse(ContentHandler handler) throws IOException, SAXException, TikaException;

    /** Parses the PDF, and gives a page its usual OCR, as if Ductus were not there, only after {@link #setOwnOcr}. */
    void parseWithOcrByPage(ContentHandler handler) throws IOException, SAXException, TikaException;

    /** Says whether Tika may do its own OCR on the page that has just begun. */
    void setOwnOcr(boolean allowed);

    /** Adds the current page, which Ductus has read, to Tika's count of pages with OCR. */
    void countOcrPage();
}
