package dev.ductus.tika4;

import dev.ductus.tika.ParserTree;
import dev.ductus.tika.TikaPdfParser;
import dev.ductus.tika.TikaReader;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.tika.config.ParseContextConfig;
import org.apache.tika.exception.TikaException;
import org.apache.tika.io.TemporaryResources;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.enricher.CompositeContentEnricher;
import org.apache.tika.parser.enricher.ContentEnrichers;
import org.apache.tika.parser.inference.InputKind;
import org.apache.tika.parser.pages.PagesConfig;
import org.apache.tika.parser.pdf.OCRPageCounter;
import org.apache.tika.parser.pdf.PDFParser;
import org.apache.tika.parser.pdf.PDFParserConfig;
import org.apache.tika.renderer.RenderRequest;
import org.apache.tika.renderer.RenderResult;
import org.apache.tika.renderer.RenderResults;
import org.apache.tika.renderer.Renderer;
import org.apache.tika.renderer.pdf.pdfbox.PDFBoxRenderer;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/** Tika 4's PDF parser for one parse. */
final class Tika4PdfParser implements TikaPdfParser {
    private final PDFParser parser;
    private final TikaInputStream in;
    private final Metadata metadata;
    private final ParseContext context;
    private final PDFParserConfig config;
    private final PagesConfig pages;

    /** The parsers that Tika would give a rendered page to. */
    private final List<Parser> enrichers;

    private final SwitchedRenderer renderer;
    private int countedByTika;

    /** Renders a page only while it is on. Tika does no OCR on a page that was not rendered, and keeps its text. */
    private static final class SwitchedRenderer implements Renderer {
        private static final long serialVersionUID = 1;

        private final Renderer renderer;
        private boolean on = true;

        SwitchedRenderer(Renderer renderer) {
            this.renderer = renderer;
        }

        @Override
        public Set<MediaType> getSupportedTypes(ParseContext context) {
            return renderer.getSupportedTypes(context);
        }

        @Override
        public RenderResults render(TikaInputStream pdf, Metadata page, ParseContext context, RenderRequest... requests)
                throws IOException, TikaException {
            if (on) {
                return renderer.render(pdf, page, context, requests);
            }
            RenderResults none = new RenderResults(new TemporaryResources());
            none.add(new RenderResult(RenderResult.STATUS.EXCEPTION, 0, null, new Metadata()));
            return none;
        }
    }

    Tika4PdfParser(Parser parser, TikaInputStream in, Metadata metadata, ParseContext context)
            throws IOException, TikaException {
        this.parser = (PDFParser) parser;
        this.in = in;
        this.metadata = metadata;
        this.context = context;
        PDFParserConfig operators = this.parser.getPDFParserConfig();
        config = ParseContextConfig.getConfig(context, "pdf-parser", PDFParserConfig.class, operators);
        pages = PagesConfig.resolve(context, "pdf-parser", operators.getPages(), config.getPages());
        MediaType rendering = MediaType.image(pages.getRender().getImageFormat().getFormatName());
        enrichers = Optional.ofNullable(this.parser.getContentEnrichers())
                .or(() -> ParserTree.root(context).map(ContentEnrichers::resolve))
                .filter(any -> !ContentEnrichers.isDisabled(context))
                .map(all -> all.getEnrichers(rendering))
                .orElse(List.of());
        renderer = new SwitchedRenderer(Optional.ofNullable(this.parser.getRenderer())
                .filter(own -> own.getSupportedTypes(context).contains(PDFParser.MEDIA_TYPE))
                .orElseGet(PDFBoxRenderer::new));
    }

    /** The reader of the Ductus that Tika would ask for OCR; empty if it would ask none, or other parsers too. */
    Optional<TikaReader> reader() {
        return enrichers.size() == 1
                        && ContentEnrichers.asTextRecognizer(enrichers.get(0)) instanceof DuctusParser ductus
                ? Optional.of(ductus.reader())
                : Optional.empty();
    }

    @Override
    public boolean hasExplicitStrategy() {
        PagesConfig usual = PagesConfig.defaults();
        PagesConfig.Auto auto = pages.getOcr().getAuto();
        return pages.getText() != usual.getText()
                || !auto.getTotalCharsPerPage().equals(usual.getOcr().getAuto().getTotalCharsPerPage())
                || !auto.getUnmappedUnicodeCharsPerPage()
                        .equals(usual.getOcr().getAuto().getUnmappedUnicodeCharsPerPage())
                || pages.getOcr().getMaxPages() > 0
                || config.getRenderingStrategy() != new PDFParserConfig().getRenderingStrategy()
                || pages.getEmit().getEnabled()
                || pages.getInference().contains(InputKind.PAGES);
    }

    @Override
    public int ocrDpi() {
        return pages.getRender().getDpi();
    }

    @Override
    public boolean writesTextByPage() {
        return true;
    }

    @Override
    public void parse(ContentHandler handler) throws IOException, SAXException, TikaException {
        parser.parse(in, handler, metadata, context);
    }

    @Override
    public void parseWithOcrByPage(ContentHandler handler) throws IOException, SAXException, TikaException {
        PDFParser own = new PDFParser(parser.getPDFParserConfig());
        own.setRenderer(renderer);
        own.setContentEnrichers(new CompositeContentEnricher(
                TikaReader.tesseract(context).stream().toList()));
        own.parse(in, handler, metadata, context);
    }

    @Override
    public void setOwnOcr(boolean allowed) {
        renderer.on = allowed;
        countedByTika = counter().getCount();
    }

    /** Tika has counted the page already if it has next to no text. */
    @Override
    public void countOcrPage() {
        if (counter().getCount() == countedByTika) {
            counter().increment();
        }
    }

    private OCRPageCounter counter() {
        return context.get(OCRPageCounter.class, new OCRPageCounter());
    }
}
