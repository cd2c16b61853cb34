package dev.ductus.it;

import dev.ductus.document.testing.Images;
import dev.ductus.tika.DuctusConfig;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.Property;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.RecursiveParserWrapper;
import org.apache.tika.sax.BasicContentHandlerFactory;
import org.apache.tika.sax.BodyContentHandler;
import org.apache.tika.sax.RecursiveParserWrapperHandler;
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

    /** The metadata of a file and of each document in it. */
    List<Metadata> parseRecursively(Parser parser, Path file, ParseContext context) throws Exception {
        RecursiveParserWrapperHandler handler = new RecursiveParserWrapperHandler(
                new BasicContentHandlerFactory(BasicContentHandlerFactory.HANDLER_TYPE.TEXT, -1));
        parse(new RecursiveParserWrapper(parser), file, handler, new Metadata(), context);
        return handler.getMetadataList();
    }

    Path zip(Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream zip = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(zip)) {
            for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
                out.putNextEntry(new ZipEntry(file.getKey()));
                out.write(file.getValue());
            }
        }
        return write(zip.toByteArray());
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
