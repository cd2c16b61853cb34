package dev.ductus.it;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.ductus.tika4.DuctusParser;
import dev.ductus.tika4.DuctusPdfParser;
import dev.ductus.tika4.DuctusWebpParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.tika.config.ServiceLoader;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.mime.MediaTypeRegistry;
import org.apache.tika.parser.AutoDetectParser;
import org.apache.tika.parser.DefaultParser;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.ocr.TesseractOCRConfig;
import org.apache.tika.parser.ocr.TesseractOCRParser;
import org.apache.tika.parser.pages.TextPolicy;
import org.apache.tika.parser.pdf.OcrConfig;
import org.apache.tika.parser.pdf.PDFParser;
import org.apache.tika.parser.pdf.PDFParserConfig;
import org.xml.sax.ContentHandler;

/** Tika 4 with the drop-in jar, and without. */
interface Tika4 extends TikaVersion {
    Parser TIKA = new AutoDetectParser();
    Parser PLAIN = new AutoDetectParser(new DefaultParser(
            MediaTypeRegistry.getDefaultRegistry(),
            new ServiceLoader(),
            List.of(DuctusPdfParser.class, DuctusParser.class, DuctusWebpParser.class)));

    @Override
    default Parser tika() {
        return TIKA;
    }

    @Override
    default Parser plainTika() {
        return PLAIN;
    }

    @Override
    default Parser tikaForStamps() {
        PDFParserConfig config = new PDFParserConfig();
        config.pages().setText(TextPolicy.EXTRACT_AND_OCR);
        config.setRenderingStrategy(OcrConfig.RenderingStrategy.NO_TEXT);
        return new AutoDetectParser(new DefaultParser(), new PDFParser(config));
    }

    @Override
    default void parse(Parser parser, Path file, ContentHandler handler, Metadata metadata, ParseContext context)
            throws Exception {
        try (TikaInputStream in = TikaInputStream.get(Files.newInputStream(file))) {
            parser.parse(in, handler, metadata, context);
        }
    }

    @Override
    default ParseContext withoutOcr() {
        return json("tesseract-ocr-parser", "{\"skipOcr\": true}");
    }

    @Override
    default String jarName() {
        return "tika-parser/tika4/target/ductus-tika4-all.jar";
    }

    default JsonObject documented(String parser) throws IOException {
        return JsonParser.parseString(Manual.example("tika.md", "json", "default-parser"))
                .getAsJsonObject()
                .getAsJsonArray("parsers")
                .asList()
                .stream()
                .map(entry -> entry.getAsJsonObject().getAsJsonObject(parser))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
    }

    default ParseContext json(String name, String json) {
        ParseContext context = new ParseContext();
        context.setJsonConfig(name, json);
        return context;
    }

    @Override
    default ParseContext withOcrOfAllPages() {
        PDFParserConfig config = new PDFParserConfig();
        config.pages().setText(TextPolicy.EXTRACT_AND_OCR);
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
                new DefaultParser(),
                new TesseractOCRParser(TikaVersion.configured(new TesseractOCRConfig(), options)),
                new DuctusParser());
    }

    private static ParseContext with(PDFParserConfig config) {
        ParseContext context = new ParseContext();
        context.set(PDFParserConfig.class, config);
        return context;
    }
}
