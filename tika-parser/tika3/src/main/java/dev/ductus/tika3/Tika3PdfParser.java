package dev.ductus.tika3;

import dev.ductus.tika.TikaPdfParser;
import java.io.IOException;
import java.util.Optional;
import org.apache.tika.exception.TikaException;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.pdf.OCRPageCounter;
import org.apache.tika.parser.pdf.PDFParser;
import org.apache.tika.parser.pdf.PDFParserConfig;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/** Tika 3's PDF parser for one parse. */
final class Tika3PdfParser implements TikaPdfParser {
    private final PDFParser parser;
    private final TikaInputStream in;
    private final Metadata metadata;
    private final ParseContext context;

    /** This parse's own copy of the configuration. The parser reads its OCR strategy again at the end of each page. */
    private final PDFParserConfig config;

    /** A configuration that gives another whatever the request adds to it, since that has been added already. */
    private static final class Merged extends PDFParserConfig {
        private static final long serialVersionUID = 1;

        private final PDFParserConfig merged;

        Merged(PDFParserConfig merged) {
            this.merged = merged;
        }

        @Override
        public PDFParserConfig cloneAndUpdate(PDFParserConfig request) {
            return merged;
        }
    }

    Tika3PdfParser(Parser parser, TikaInputStream in, Metadata metadata, ParseContext context) throws TikaException {
        this.parser = (PDFParser) parser;
        this.in = in;
        this.metadata = metadata;
        this.context = context;
        config = this.parser
                .getPDFParserConfig()
                .cloneAndUpdate(context.get(PDFParserConfig.class, new PDFParserConfig()));
    }

    @Override
    public boolean hasExplicitStrategy() {
        PDFParserConfig usual = new PDFParserConfig();
        return config.getOcrStrategy() != usual.getOcrStrategy()
                || !config.getOcrStrategyAuto()
                        .toString()
                        .equals(usual.getOcrStrategyAuto().toString())
                || config.getOcrRenderingStrategy() != usual.getOcrRenderingStrategy()
                || config.getImageStrategy().name().startsWith("RENDER");
    }

    @Override
    public int ocrDpi() {
        return config.getOcrDPI();
    }

    @Override
    public boolean writesTextByPage() {
        return !config.isExtractMarkedContent();
    }

    @Override
    public void parse(ContentHandler handler) throws IOException, SAXException, TikaException {
        parser.parse(in, handler, metadata, context);
    }

    @Override
    public void parseWithOcrByPage(ContentHandler handler) throws IOException, SAXException, TikaException {
        PDFParser own = new PDFParser();
        own.setPDFParserConfig(context.get(PDFParserConfig.class) == null ? config : new Merged(config));
        own.parse(in, handler, metadata, context);
    }

    @Override
    public void setOwnOcr(boolean allowed) {
        config.setOcrStrategy(allowed ? PDFParserConfig.OCR_STRATEGY.AUTO : PDFParserConfig.OCR_STRATEGY.NO_OCR);
    }

    @Override
    public void countOcrPage() {
        Optional.ofNullable(context.get(OCRPageCounter.class)).ifPresent(OCRPageCounter::increment);
    }
}
