package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.tika3.DuctusParser;
import dev.ductus.tika3.DuctusPdfParser;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.tika.config.ServiceLoader;
import org.apache.tika.config.TikaConfig;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.mime.MediaTypeRegistry;
import org.apache.tika.parser.AutoDetectParser;
import org.apache.tika.parser.DefaultParser;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.ocr.TesseractOCRConfig;
import org.apache.tika.parser.ocr.TesseractOCRParser;
import org.apache.tika.parser.pdf.PDFParserConfig;
import org.xml.sax.ContentHandler;

/** Tika 3 with the drop-in jar, and without. */
interface Tika3 extends TikaVersion {
    Parser TIKA = new AutoDetectParser();
    Parser PLAIN = new AutoDetectParser(new DefaultParser(
            MediaTypeRegistry.getDefaultRegistry(),
            new ServiceLoader(),
            List.of(DuctusPdfParser.class, DuctusParser.class)));

    @Override
    default Parser tika() {
        return TIKA;
    }

    @Override
    default Parser plainTika() {
        return PLAIN;
    }

    @Override
    default Parser tikaForStamps() throws Exception {
        return configured(
                Manual.example("tika.md", "xml", "sortByPosition")
                        .replaceFirst("<parser class=\"dev.ductus[^>]*>", "")
                        .replaceFirst(
                                "<param name.*",
                                "<param name='ocrStrategyAuto' type='string'>10%, 300</param><param name='ocrRenderingStrategy' type='string'>no_text</param>"));
    }

    @Override
    default void parse(Parser parser, Path file, ContentHandler handler, Metadata metadata, ParseContext context)
            throws Exception {
        try (InputStream in = Files.newInputStream(file)) {
            parser.parse(in, handler, metadata, context);
        }
    }

    @Override
    default ParseContext withoutOcr() {
        TesseractOCRConfig off = new TesseractOCRConfig();
        off.setSkipOcr(true);
        ParseContext context = new ParseContext();
        context.set(TesseractOCRConfig.class, off);
        return context;
    }

    @Override
    default String jarName() {
        return "tika-parser/tika3/target/ductus-tika3-all.jar";
    }

    default Parser configured(String xml) throws Exception {
        return new AutoDetectParser(new TikaConfig(new ByteArrayInputStream(xml.getBytes(UTF_8))));
    }

    @Override
    default ParseContext withOcrOfAllPages() {
        PDFParserConfig config = new PDFParserConfig();
        config.setOcrStrategy("ocr_and_text");
        return with(config);
    }

    @Override
    default ParseContext withInlineImages() {
        PDFParserConfig config = new PDFParserConfig();
        config.setExtractInlineImages(true);
        return with(config);
    }

    @Override
    default Parser tikaWithTesseract(Map<String, Object> options) throws Exception {
        return new AutoDetectParser(
                new DefaultParser(), TikaVersion.configured(new TesseractOCRParser(), options), new DuctusParser());
    }

    private static ParseContext with(PDFParserConfig config) {
        ParseContext context = new ParseContext();
        context.set(PDFParserConfig.class, config);
        return context;
    }
}
