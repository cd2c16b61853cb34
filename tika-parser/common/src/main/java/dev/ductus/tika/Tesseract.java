package dev.ductus.tika;

import dev.ductus.document.input.PageSource;
import dev.ductus.document.load.PageSources;
import dev.ductus.engine.Internals;
import dev.ductus.engine.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.tika.exception.TikaException;
import org.apache.tika.extractor.EmbeddedDocumentUtil;
import org.apache.tika.io.TemporaryResources;
import org.apache.tika.parser.CompositeParser;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.ParserDecorator;
import org.apache.tika.sax.BodyContentHandler;
import org.apache.tika.sax.ContentHandlerDecorator;
import org.apache.tika.sax.EmbeddedContentHandler;
import org.apache.tika.sax.XHTMLContentHandler;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/**
 * The Tesseract parser of the Tika that is parsing, as its operator configured it. Its module need not be installed.
 */
final class Tesseract {
    private static final String PARSER = "org.apache.tika.parser.ocr.TesseractOCRParser";
    private static final String CONFIG = "org.apache.tika.parser.ocr.TesseractOCRConfig";

    private final Parser parser;

    private Tesseract(Parser parser) {
        this.parser = parser;
    }

    /**
     * Finds the parser; empty where it is excluded or the program is not installed. Of several, the last counts, as it
     * does in Tika.
     */
    static Optional<Tesseract> find(ParseContext context) {
        return Stream.ofNullable(EmbeddedDocumentUtil.getStatelessParser(context))
                .flatMap(Tesseract::leaves)
                .filter(parser -> parser.getClass().getName().equals(PARSER))
                .reduce((earlier, later) -> later)
                .filter(parser -> !parser.getSupportedTypes(context).isEmpty())
                .map(Tesseract::new);
    }

    /** Clients turn OCR off with Tesseract's {@code skipOcr}, and mean any OCR. */
    static boolean isOcrOff(ParseContext context) {
        try {
            Class<?> type = Class.forName(CONFIG);
            Object config = context.get(type);
            return config != null && (Boolean) type.getMethod("isSkipOcr").invoke(config);
        } catch (ReflectiveOperationException absent) {
            return false;
        }
    }

    /** Writes the text of an image file, and says whether there was any. */
    boolean read(Path image, XHTMLContentHandler xhtml, TikaHost host) throws IOException, SAXException, TikaException {
        TextWatch watch = new TextWatch(xhtml);
        host.delegate(parser, image, new EmbeddedContentHandler(new BodyContentHandler(watch)));
        return watch.sawText;
    }

    /** As {@link #read}, for one page of a file. */
    boolean readPage(Path file, int number, Settings settings, XHTMLContentHandler xhtml, TikaHost host)
            throws IOException, SAXException, TikaException {
        try (TemporaryResources temporary = new TemporaryResources();
                PageSource source = PageSources.open(file, Internals.inputOptions(settings))) {
            return read(
                    Files.write(
                            temporary.createTempFile(),
                            source.scan(number).image().encode("png", 0.9f)),
                    xhtml,
                    host);
        }
    }

    private static Stream<Parser> leaves(Parser parser) {
        if (parser instanceof ParserDecorator decorator) {
            return leaves(decorator.getWrappedParser());
        }
        return parser instanceof CompositeParser composite
                ? composite.getAllComponentParsers().stream().flatMap(Tesseract::leaves)
                : Stream.of(parser);
    }

    private static final class TextWatch extends ContentHandlerDecorator {
        private boolean sawText;

        TextWatch(ContentHandler handler) {
            super(handler);
        }

        @Override
        public void characters(char[] text, int start, int length) throws SAXException {
            sawText |= !new String(text, start, length).isBlank();
            super.characters(text, start, length);
        }
    }
}
