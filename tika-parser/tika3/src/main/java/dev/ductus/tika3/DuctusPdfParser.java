package dev.ductus.tika3;

import dev.ductus.tika.DuctusConfig;
import dev.ductus.tika.ParserTree;
import dev.ductus.tika.TikaReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.Set;
import org.apache.tika.exception.TikaException;
import org.apache.tika.io.TemporaryResources;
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
 * Wraps Tika's PDF parser, and adds what Ductus reads in the pages' own images. Tika finds it by its service file. It
 * has no settings of its own, and takes those of the PDF parser and the {@link DuctusParser} that are configured.
 */
public final class DuctusPdfParser extends ParserDecorator implements ParserTree.PdfWrapper {
    private static final long serialVersionUID = 1;
    private static final String PDF_PARSER = "org.apache.tika.parser.pdf.PDFParser";

    /** As a decorator, it leaves the name of Tika's PDF parser in the metadata. */
    public DuctusPdfParser() {
        super(ParserTree.optional(PDF_PARSER));
    }

    @Override
    public Set<MediaType> getSupportedTypes(ParseContext context) {
        return Tika3Host.seemsFit() ? super.getSupportedTypes(context) : Set.of();
    }

    @Override
    public void parse(InputStream stream, @Nullable ContentHandler handler, Metadata metadata, ParseContext context)
            throws IOException, SAXException, TikaException {
        Parser pdf = ParserTree.pdfParserWithout(this, context);
        Optional<TikaReader> reader = reader(context);
        if (handler == null || reader.isEmpty() || !pdf.getClass().getName().equals(PDF_PARSER)) {
            pdf.parse(stream, handler, metadata, context);
            return;
        }
        try (TemporaryResources temporary = new TemporaryResources()) {
            TikaInputStream in = TikaInputStream.get(stream, temporary, metadata);
            reader.get()
                    .readPdf(
                            in.getPath(),
                            handler,
                            new Tika3PdfParser(pdf, in, metadata, context),
                            context.get(DuctusConfig.class),
                            Tika3Host.of(metadata, context));
        }
    }

    /** The reader of the Ductus that Tika would ask for OCR; empty if it would ask another parser or none. */
    private static Optional<TikaReader> reader(ParseContext context) {
        Optional<Parser> root = ParserTree.root(context);
        return root.isEmpty()
                ? Optional.of(TikaReader.DEFAULT)
                : ParserTree.chosen(root.get(), MediaType.image("ocr-png"), context)
                        .filter(DuctusParser.class::isInstance)
                        .map(ductus -> ((DuctusParser) ductus).reader());
    }
}
