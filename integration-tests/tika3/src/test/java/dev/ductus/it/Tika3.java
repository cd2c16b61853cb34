package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.tika3.DuctusParser;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.tika.config.ServiceLoader;
import org.apache.tika.config.TikaConfig;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.mime.MediaTypeRegistry;
import org.apache.tika.parser.AutoDetectParser;
import org.apache.tika.parser.DefaultParser;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.ocr.TesseractOCRConfig;
import org.xml.sax.ContentHandler;

/** Tika 3 with the drop-in jar, and without. */
interface Tika3 extends TikaVersion {
    Parser TIKA = new AutoDetectParser();
    Parser PLAIN = new AutoDetectParser(new DefaultParser(
            MediaTypeRegistry.getDefaultRegistry(), new ServiceLoader(), List.of(DuctusParser.class)));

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
        return configured(Manual.example("tika.md", "xml", "ocrStrategyAuto"));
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
}
