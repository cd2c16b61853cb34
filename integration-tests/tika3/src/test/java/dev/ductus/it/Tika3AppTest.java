package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The unmodified tika-app, with the drop-in jar on its class path. */
class Tika3AppTest {
    private static final Path APP = Project.ROOT.resolve("integration-tests/tika3/target/tika-app.jar");
    static final Path PLUGIN = Project.ROOT.resolve("tika-parser/tika3/target/ductus-tika3-all.jar");

    @TempDir
    Path folder;

    @Test
    void aJpegGivesTheTextOfDuctusRead() throws Exception {
        assertSameText(Project.SAMPLE);
    }

    @Test
    void soDoesRealHandwriting() throws Exception {
        assertSameText(Project.shared("corpus/dev/en-loc/mss1288000539-4.jpg"));
    }

    @Test
    void soDoesTheBestQualityWithThePretrainedLanguageModel() throws Exception {
        Path scan = Project.shared("corpus/dev/en-loc/mss1288000539-4.jpg");
        Path model = Pretrained.real();
        Path configuration = documentedConfiguration("SmolLM2");
        Files.writeString(
                configuration, Files.readString(configuration).replace("/opt/ductus/SmolLM2-135M", model.toString()));

        assertThat(tika("--config=" + configuration, "--text", scan).strip())
                .isEqualTo(Project.ductus("read", scan, "--quality", "best", "--language-model", model)
                        .successfulOutput()
                        .strip())
                .isNotEqualTo(Note.ENGINE.read(scan).pages().get(0).text());
    }

    @Test
    void eachPageOfAScannedPdfIsPrintedOnce() throws Exception {
        Pdfs.Painter withMargins = (pdf, page, content) -> {
            page.setMediaBox(PDRectangle.A5);
            content.drawImage(Pdfs.jpeg(pdf, NoteImage.IMAGE), 0, 200, 400, 107);
        };
        Pdfs.Painter stamped = Pdfs.all(Pdfs.scan(), Pdfs.text("Scanned by the County Archive", RenderingMode.FILL));
        Path pdf = Files.write(folder.resolve("a.pdf"), Pdfs.of(Pdfs.scan(), Pdfs.rotated(90), withMargins, stamped));

        assertThat(notes(tika("--text", pdf))).isEqualTo(4);
        assertThat(notes(tika("--config=" + documentedConfiguration("sortByPosition"), "--text", pdf)))
                .isEqualTo(4);
    }

    @Test
    void aScanThatWasStampedInALaterRevisionIsPrintedOnce() throws Exception {
        Path pdf = folder.resolve("revised.pdf");
        try (PDDocument document = Loader.loadPDF(Pdfs.of(Pdfs.scan()));
                OutputStream out = Files.newOutputStream(pdf)) {
            document.getDocumentInformation().setTitle("Revised");
            document.saveIncremental(
                    out, Set.of(document.getDocumentInformation().getCOSObject()));
        }

        assertThat(notes(tika("--text", pdf))).isEqualTo(1);
    }

    @Test
    void webpKeepsItsMetadata() throws Exception {
        Path webp = folder.resolve("c.webp");
        Project.run(
                        Project.tool("cwebp"),
                        Files.write(folder.resolve("c.png"), NoteImage.png(NoteImage.IMAGE)),
                        "-o",
                        webp)
                .successfulOutput();

        assertThat(tika("--metadata", webp))
                .contains("Image Width: 900", "ductus:language: en", "ductus:confidence: 0.");
    }

    @Test
    void settingsComeFromTikasConfiguration() throws Exception {
        Path configuration = documentedConfiguration("eng+rus");
        Files.writeString(configuration, Files.readString(configuration).replace(">en<", ">it<"));

        assertThat(tika(
                        "--config=" + configuration,
                        "--metadata",
                        Files.write(folder.resolve("a.pdf"), Pdfs.of(Pdfs.scan()))))
                .contains("ductus:language: it");
    }

    @Test
    void theJarSharesNoClassWithTikaAndAddsNoImageReader() throws IOException {
        try (ZipFile app = new ZipFile(APP.toFile());
                ZipFile plugin = new ZipFile(PLUGIN.toFile())) {
            assertThat(plugin.stream().map(ZipEntry::getName))
                    .contains("META-INF/services/org.apache.tika.parser.Parser")
                    .noneMatch(name -> (name.endsWith(".class") && app.getEntry(name) != null)
                            || name.contains("services/javax.imageio"));
        }
    }

    private Path documentedConfiguration(String holding) throws IOException {
        return Files.writeString(folder.resolve("tika.xml"), Manual.example("tika.md", "xml", holding));
    }

    private static void assertSameText(Path image) throws Exception {
        assertThat(tika("--text", image).strip())
                .hasSizeGreaterThan(200)
                .isEqualTo(Project.ductus("read", image).successfulOutput().strip());
    }

    /** How often the note stands in a text, by a word from each of its lines. */
    private static long notes(String text) {
        long first = Pattern.compile("river").matcher(text).results().count();
        assertThat(Pattern.compile("meadow").matcher(text).results()).as(text).hasSize((int) first);
        return first;
    }

    private static String tika(Object... arguments) throws Exception {
        return Project.run(Stream.concat(
                                Stream.of(
                                        Project.JAVA,
                                        "-Xmx1g",
                                        "-cp",
                                        APP + File.pathSeparator + PLUGIN,
                                        "org.apache.tika.cli.TikaCLI",
                                        "--encoding=UTF-8"),
                                Stream.of(arguments))
                        .toArray())
                .successfulOutput();
    }
}
