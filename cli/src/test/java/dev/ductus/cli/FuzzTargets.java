package dev.ductus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.collection.Messages;
import dev.ductus.collection.intake.ResultFolders;
import dev.ductus.document.Document;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.Formats;
import dev.ductus.document.format.OutputOptions;
import dev.ductus.document.input.FileKind;
import dev.ductus.document.input.ImageFile;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.truth.TruthFile;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.engine.Ductus;
import dev.ductus.models.language.CharacterModel;
import dev.ductus.models.language.CharacterModelBuilder;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;

/**
 * Entry points for Jazzer, one for each parser that Ductus has written itself; bin/fuzz runs them. A parser may refuse
 * its input with an {@link IOException}, and must neither hang nor throw anything else.
 */
public final class FuzzTargets {
    private static final InputOptions SMALL = new InputOptions(1, "", true);
    private static final Path FOLDER = folder();

    private FuzzTargets() {}

    /** TIFF's directories and strips. */
    public static final class Tiff {
        public static void fuzzerTestOneInput(byte[] data) throws IOException {
            Path file = Files.write(FOLDER.resolve("a.tif"), data);
            attempt(() -> {
                try (ImageFile tiff = new ImageFile(file, FileKind.TIFF, SMALL)) {
                    tiff.scan(tiff.pageCount());
                }
            });
        }

        private Tiff() {}
    }

    /** Language models, as they are loaded and used. */
    public static final class LanguageModel {
        public static void fuzzerTestOneInput(byte[] data) {
            attempt(() -> CharacterModel.read(new ByteArrayInputStream(data)).cost("The river rose 25 é", 10));
        }

        private LanguageModel() {}
    }

    /** The ledger of an earlier release, as a batch takes it up. */
    public static final class Ledgers {
        public static void fuzzerTestOneInput(byte[] data) throws IOException {
            Files.write(FOLDER.resolve(".ductus-ledger.jsonl"), data);
            Files.deleteIfExists(FOLDER.resolve(".ductus/migrated"));
            attempt(() -> new ResultFolders(UTF_8, Messages.to(message -> {}))
                    .forWriting(FOLDER)
                    .close());
        }

        private Ledgers() {}
    }

    /** Ground truth in XML and as plain text. */
    public static final class Truth {
        public static void fuzzerTestOneInput(byte[] data) throws IOException {
            for (String name : List.of("a.xml", "a.gt.txt")) {
                Path file = Files.write(FOLDER.resolve(name), data);
                attempt(() -> {
                    TruthPage page = TruthPage.read(file, UTF_8);
                    page.placedLines(900, 240);
                    new TruthFile(file).image(page);
                });
            }
        }

        private Truth() {}
    }

    private interface Parse {
        void run() throws IOException;
    }

    private static void attempt(Parse parse) {
        try {
            parse.run();
        } catch (IOException refused) {
            // A refusal is a right answer to bad input.
        }
    }

    /** Writes inputs from which the fuzzer starts into a folder, with a subfolder for each target. */
    public static void main(String[] arguments) throws IOException {
        Path seeds = Path.of(arguments[0]);
        Path released = Path.of("compatibility/formats");
        Files.copy(
                released.resolve("ledger-1.jsonl"), seed(seeds, "Ledgers", "1"), StandardCopyOption.REPLACE_EXISTING);
        Files.writeString(
                seed(seeds, "Ledgers", "2"),
                "{'formatVersion':1,'input':'file:///a','name':'a','stamp':'','files':['a.txt'],'digests':{'a.txt':['0']}}"
                        .replace('\'', '"'));
        try (OutputStream out = Files.newOutputStream(seed(seeds, "LanguageModel", "1"))) {
            CharacterModelBuilder.build("The river rose again during the night. ".repeat(40), out);
        }
        Document result = Ductus.load(released.resolve("result-1.json"));
        for (Format format : List.of(Format.PAGE, Format.ALTO, Format.TEXT)) {
            try (OutputStream out = Files.newOutputStream(seed(seeds, "Truth", format.name()))) {
                Formats.write(result, format, new OutputOptions(SMALL, OutputOptions.Alternatives.AUTO), out);
            }
        }
        BufferedImage note = ImageIO.read(released.resolve("note.jpg").toFile()).getSubimage(50, 60, 24, 16);
        for (String compression : List.of("LZW", "ZLib", "PackBits")) {
            ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
            ImageWriteParam parameters = writer.getDefaultWriteParam();
            parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            parameters.setCompressionType(compression);
            try (ImageOutputStream out = ImageIO.createImageOutputStream(
                    seed(seeds, "Tiff", compression).toFile())) {
                writer.setOutput(out);
                writer.write(null, new IIOImage(note, null, null), parameters);
            }
        }
    }

    private static Path seed(Path seeds, String target, String name) throws IOException {
        return Files.createDirectories(seeds.resolve(target)).resolve(name);
    }

    private static Path folder() {
        try {
            return Files.createDirectories(
                    Path.of("cli/target/fuzz/work-" + ProcessHandle.current().pid()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
