package dev.ductus.it;

import dev.ductus.document.testing.Images;
import dev.ductus.tika.DuctusConfig;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.Property;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.sax.BodyContentHandler;
import org.junit.jupiter.api.io.TempDir;

/** Ways to write a scan and parse it. */
abstract class TikaHarness implements TikaVersion {
    @TempDir
    Path folder;

    record Parsed(String text, Metadata metadata) {
        List<String> values(Property key) {
            return List.of(metadata.getValues(key));
        }
    }

    Parsed parse(Path file) throws Exception {
        return parse(tika(), file, new ParseContext());
    }

    Parsed parse(Parser parser, Path file, ParseContext context) throws Exception {
        BodyContentHandler text = new BodyContentHandler(-1);
        Metadata metadata = new Metadata();
        parse(parser, file, text, metadata, context);
        return new Parsed(text.toString(), metadata);
    }

    Path write(byte[] content) throws IOException {
        return Files.write(Files.createTempFile(folder, "scan", ""), content);
    }

    Path tiff(int pages) throws IOException {
        return write(Images.tiff(
                "CCITT T.6",
                false,
                Stream.generate(Images::bitonal).limit(pages).toArray(BufferedImage[]::new)));
    }

    static long count(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().count();
    }

    static ParseContext request(String name, String value) {
        ParseContext context = new ParseContext();
        context.set(DuctusConfig.class, DuctusConfig.of(Map.of(name, value)));
        return context;
    }
}
