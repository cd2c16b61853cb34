package dev.ductus.tika4;

import dev.ductus.tika.HostCheck;
import dev.ductus.tika.ParserTree;
import dev.ductus.tika.TikaReader;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import org.apache.tika.exception.TikaException;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.ParserDecorator;
import org.jspecify.annotations.Nullable;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/**
 * Wraps Tika's PDF parser, and adds what Ductus reads in the pages' own images. Tika finds it by its service file, or by
 * the name {@code ductus-pdf-parser}. It has no settings of its own, and takes those of the PDF parser and the
 * {@link DuctusParser} that are configured.
 */
public final class DuctusPdfParser extends ParserDecorator implements ParserTree.PdfWrapper {
    private static final long serialVersionUID = 1;
    private static final String PDF_PARSER = "org.apache.tika.parser.pdf.PDFParser";

    // Other versions of Tika skip the jar's other parsers in silence, because those do not link. This one does.
    static {
        if (HostCheck.isTika3()) {
            HostCheck.refuse("this jar is for Tika 4; install ductus-tika3-all.jar in its place");
        } else if (!hasClass("org.apache.tika.parser.enricher.TextRecognizer")) {
            HostCheck.refuse("this version of Tika 4 has no text recognisers; upgrade to Tika 4.2.0 or later");
        }
    }

    /** As a decorator, it leaves the name of Tika's PDF parser in the metadata. */
    public DuctusPdfParser() {
        super(ParserTree.optional(PDF_PARSER));
    }

    @Override
    public Set<MediaType> getSupportedTypes(ParseContext context) {
        return HostCheck.seemsFit() && hasClass("org.apache.tika.parser.pages.PagesConfig")
                ? super.getSupportedTypes(context)
                : Set.of();
    }

    @Override
    public void parse(TikaInputStream stream, @Nullable ContentHandler handler, Metadata metadata, ParseContext context)
            throws IOException, SAXException, TikaException {
        Parser pdf = ParserTree.pdfParserWithout(this, context);
        if (handler == null || !pdf.getClass().getName().equals(PDF_PARSER)) {
            pdf.parse(stream, handler, metadata, context);
            return;
        }
        Tika4PdfParser tika = new Tika4PdfParser(pdf, stream, metadata, context);
        Optional<TikaReader> reader = tika.reader();
        if (reader.isEmpty()) {
            tika.parse(handler);
        } else {
            reader.get()
                    .readPdf(
                            stream.getPath(),
                            handler,
                            tika,
                            DuctusParser.request(context),
                            new Tika4Host(metadata, context));
        }
    }

    private static boolean hasClass(String name) {
        try {
            Class.forName(name);
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }
}
