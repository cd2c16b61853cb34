package dev.ductus.tika;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.tika.exception.TikaException;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.sax.BodyContentHandler;
import org.apache.tika.sax.EmbeddedContentHandler;
import org.apache.tika.sax.TeeContentHandler;
import org.apache.tika.sax.ToTextContentHandler;
import org.apache.tika.sax.XHTMLContentHandler;
import org.xml.sax.SAXException;

/** The Tesseract parser of the Tika that is parsing, as its operator configured it. Its module need not be installed. */
final class Tesseract {
    private static final String PARSER = "org.apache.tika.parser.ocr.TesseractOCRParser";

    private final Parser parser;

    private Tesseract(Parser parser) {
        this.parser = parser;
    }

    /** Finds a parser that can read; empty where it is excluded or turned off, or the program is not installed. */
    static Optional<Tesseract> find(ParseContext context) {
        return parser(context)
                .filter(parser -> !parser.getSupportedTypes(context).isEmpty())
                .map(Tesseract::new);
    }

    /** The configured parser, whether or not it can read. Of several, the last counts, as it does in Tika. */
    static Optional<Parser> parser(ParseContext context) {
        return ParserTree.root(context).stream()
                .flatMap(ParserTree::leaves)
                .filter(parser -> parser.getClass().getName().equals(PARSER))
                .reduce((earlier, later) -> later);
    }

    /** Writes the text of an image file, and returns it too. */
    String read(Path image, XHTMLContentHandler xhtml, TikaHost host) throws IOException, SAXException, TikaException {
        ToTextContentHandler text = new ToTextContentHandler();
        host.delegate(
                parser, image, new EmbeddedContentHandler(new BodyContentHandler(new TeeContentHandler(xhtml, text))));
        return text.toString();
    }
}
