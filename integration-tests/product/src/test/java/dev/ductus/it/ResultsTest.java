package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.cli.InProcess;
import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Word;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import dev.ductus.engine.Ductus;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No command loses a result or a correction, or puts one on another page. */
class ResultsTest {

    private static final String RIVER = Note.CLEAN.lines().get(0).text();
    private static final String MEADOW = Note.CLEAN.lines().get(1).text();

    @TempDir
    Path folder;

    private Path out;

    @BeforeEach
    void nameTheOutput() {
        out = folder.resolve("out");
    }

    @Test
    void movedAndRenamedScansAndResultsAreNotReadAgain() throws Exception {
        river("scans/a.png");
        ductus("read", folder.resolve("scans"), "--out", out, "--format", "text,alto");
        edit(out.resolve("a.alto.xml"), "river", "CREEK");
        Path scans = Files.move(folder.resolve("scans"), folder.resolve("box"));
        Files.move(scans.resolve("a.png"), scans.resolve("b.png"));
        Path moved = Files.move(out, folder.resolve("moved"));

        assertThat(ductus("read", scans, "--out", moved).err()).contains("1 of 1 files are already done");
        assertThat(moved.resolve("b.txt")).content().contains("CREEK");
        assertThat(moved.resolve("a.txt")).doesNotExist();
    }

    @Test
    void aCopyOfTheScansTakesOverTheirResults() throws Exception {
        ductus("read", river("scans/a.png").getParent(), "--out", out);

        ductus("read", river("copy/scans/a.png").getParent(), "--out", out);

        assertThat(texts(out)).containsExactly(RIVER);
    }

    @Test
    void oneInputsResultNeverReplacesAnothers() throws Exception {
        ductus("read", river("b1/0001.png").getParent(), "--out", folder.resolve("r1"));
        ductus("read", meadow("b2/0001.png").getParent(), "--out", folder.resolve("r2"));
        ductus("convert", folder.resolve("r1"), "--out", out);
        ductus("convert", folder.resolve("r2"), "--out", out);
        assertThat(texts(out)).containsExactlyInAnyOrder(RIVER, MEADOW);

        Files.move(folder.resolve("b1"), folder.resolve("archived"));
        ductus("read", folder.resolve("b2"), "--out", folder.resolve("r1"));
        assertThat(texts(folder.resolve("r1"))).containsExactlyInAnyOrder(RIVER, MEADOW);

        for (String scan : List.of("archived/0001.png", "b2/0001.png")) {
            Project.run(Project.launcher("read", "-", "--out", folder.resolve("piped"))
                            .redirectInput(folder.resolve(scan).toFile()))
                    .successfulOutput();
        }
        assertThat(texts(folder.resolve("piped"))).containsExactlyInAnyOrder(RIVER, MEADOW);
    }

    @Test
    void twoProcessesOnOneFolderLoseNothing() throws Exception {
        river("x/1.png");
        meadow("y/1.png");
        Process other =
                Project.launcher("read", folder.resolve("x"), "--out", out).start();
        Project.ductus("read", folder.resolve("y"), "--out", out).successfulOutput();

        assertThat(other.waitFor()).isZero();
        assertThat(texts(out)).containsExactlyInAnyOrder(RIVER, MEADOW);
    }

    @Test
    void aCorrectionOutlivesAnotherReadingAndReachesEveryFormat() throws Exception {
        Path scan = Note.write(folder.resolve("scans/a.png"));
        ductus("read", scan, "--out", out, "--format", "text,page");
        Path edited = Files.move(out.resolve("a.page.xml"), folder.resolve("from-editor.xml"));
        Files.writeString(
                edited,
                Files.readString(edited).replaceAll("(?s)<Word .*?</Word>", "").replace("river", "broad creek"));
        ductus("convert", edited, "--out", out);

        ductus("read", scan, "--out", out, "--lang", "none", "--format", "json,alto,hocr,page");

        assertThat(texts(out)).singleElement().asString().contains("The broad creek rose");
        Line line = Ductus.load(out.resolve("a.json")).pages().get(0).lines().get(0);
        assertThat(line.checked()).isTrue();
        assertThat(line.words().get(3).box())
                .isEqualTo(Note.CLEAN.words().get(2).box());
        assertThat(out.resolve("a.alto.xml")).content().containsOnlyOnce("CS=\"true\"");
        assertThat(out.resolve("a.hocr")).content().containsOnlyOnce("data-checked");
        assertThat(out.resolve("a.page.xml")).content().containsOnlyOnce("checked {value:true;}");
        assertThat(ductus("report", out).out().lines().skip(1))
                .singleElement()
                .asString()
                .startsWith("\"a.png\",\"1\",")
                .contains("\"0.588\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"The river", "\"river\"", "river"})
    void anEditOfALineOrOfAWordInJsonCountsWithOrWithoutItsFolder(String edited) throws Exception {
        ductus("read", river("a.png"), "--out", out, "--format", "json,alto");
        edit(out.resolve("a.json"), edited, edited.replace("river", "CREEK"));
        Path copy = Files.createDirectory(folder.resolve("copy"));
        for (String name : List.of("a.json", "a.alto.xml")) {
            Files.copy(out.resolve(name), copy.resolve(name));
        }

        for (Path results : List.of(out, copy, copy.resolve("a.json"))) {
            Path converted = Files.createTempDirectory(folder, "converted");
            ductus("convert", results, "--out", converted);
            assertThat(texts(converted)).containsExactly(RIVER.replace("river", "CREEK"));
        }
        assertThat(copy.toFile().list()).hasSize(2);
    }

    @Test
    void aFileThatWasSavedUnderAnotherNameCorrectsItsOwnPageOrNone() throws Exception {
        river("scans/a.png");
        Files.write(folder.resolve("scans/a.tif"), tiff(1, 0));
        ductus("read", folder.resolve("scans"), "--out", out, "--format", "text,page");
        String ofTiff = Files.readString(out.resolve("a.tif.p0001.page.xml"));
        Files.writeString(out.resolve("a.xml"), ofTiff.replace("meadow", "FIELD"));
        Files.writeString(
                out.resolve("a.p0002 (1).xml"),
                Files.readString(out.resolve("a.tif.p0002.page.xml")).replace("river", "CREEK"));
        Files.writeString(out.resolve("stray.xml"), ofTiff.replace("a.tif", "b.tif"));

        assertThat(ductus("read", folder.resolve("scans"), "--out", out).err()).contains("stray.xml fits no page");
        assertThat(out.resolve("a.txt")).hasContent(RIVER);
        assertThat(out.resolve("a.tif.txt")).content().containsSubsequence("FIELD", "\f", "CREEK");
    }

    @Test
    void aCorrectionFollowsItsPageWhenTheFileChangesAndNoStalePageStays() throws Exception {
        Path scan = Files.write(folder.resolve("m.tif"), tiff(1, 0));
        ductus("read", scan, "--out", out, "--format", "text,alto", "--split-pages");
        edit(out.resolve("m.p0002.alto.xml"), "river", "CREEK");

        Files.write(scan, tiff(0));
        ductus("read", scan, "--out", out, "--format", "text,alto", "--split-pages");

        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder(".ductus", "ductus-corrections", "m.p0001.txt", "m.p0001.alto.xml");
        assertThat(out.resolve("m.p0001.txt")).content().contains("CREEK");
    }

    @Test
    void readingOnePageAgainKeepsTheOthers() throws Exception {
        Path scan = Files.write(folder.resolve("m.tif"), tiff(0, 1));
        ductus("read", scan, "--out", out);
        ductus("read", scan, "--out", out, "--pages", 2, "--lang", "en");

        assertThat(out.resolve("m.txt")).hasContent(RIVER + "\n\f" + MEADOW);
    }

    @Test
    void aScanIsFoundByItsContentOrNotAtAll() throws Exception {
        Note.write(folder.resolve("scans/0001.png"));
        Path own = meadow("scans/box2/0001.png");
        ductus("read", folder.resolve("scans"), "--out", out);
        Path elsewhere = Files.move(folder.resolve("scans"), folder.resolve("elsewhere"));

        ductus("convert", out.resolve("box2"), "--scans", elsewhere, "--out", folder.resolve("c"), "--format", "pdf");
        assertThat(Project.run(Project.tool("pdfimages"), "-list", folder.resolve("c/0001.pdf"))
                        .out())
                .containsPattern("900 +125 ");

        Files.delete(elsewhere.resolve(folder.resolve("scans").relativize(own)));
        assertThat(InProcess.ductus(
                                "convert",
                                out.resolve("box2"),
                                "--scans",
                                elsewhere,
                                "--out",
                                folder.resolve("d"),
                                "--format",
                                "pdf")
                        .err())
                .contains("need its scan");
    }

    @Test
    void aFolderIsOneVolumeWithItsCatalogue() throws Exception {
        river("scans/Diary/2.png");
        meadow("scans/Diary/10.png");
        Files.write(folder.resolve("scans/Diary/11.pdf"), Pdfs.of(Pdfs.scan()));
        Files.writeString(
                folder.resolve("scans/Diary/metadata.csv"),
                "file,title,shelfmark,date,label\n,A flood,MS 4,1843,\n2.png,,,,1r\n");
        ductus("read", folder.resolve("scans"), "--out", out);
        Path volumes = folder.resolve("volumes");

        ductus("convert", out, "--out", volumes, "--format", "pdf,text", "--volume");

        assertThat(volumes.toFile().list()).containsExactlyInAnyOrder(".ductus", "Diary.pdf", "Diary.txt");
        assertThat(volumes.resolve("Diary.txt"))
                .content()
                .startsWith("A flood\nMS 4, 1843\n")
                .containsSubsequence("[1r]", RIVER, "[10]", MEADOW, "[11]", RIVER + " " + MEADOW);
        assertThat(Project.run(Project.tool("pdfinfo"), volumes.resolve("Diary.pdf"))
                        .out())
                .containsPattern("Title: +A flood")
                .containsPattern("Pages: +3");
        assertThat(Project.run(Project.tool("pdftotext"), volumes.resolve("Diary.pdf"), "-")
                        .out())
                .containsSubsequence("river", "\f", "meadow", "\f", "river");
    }

    @Test
    void theIndexPagesPicturesGoWithTheirResults() throws Exception {
        river("scans/a.png");
        ductus("read", folder.resolve("scans"), "--out", out, "--format", "html");
        Note.write(folder.resolve("scans/a.png"));
        ductus("read", folder.resolve("scans"), "--out", out);

        assertThat(out.resolve("ductus-pictures").toFile().list()).hasSize(1);
        assertThat(out.resolve("index.html")).content().contains("meadow");
    }

    @Test
    void aTranscriptIsPlacedWordForWordUnlessItIsAnotherPages() throws Exception {
        String transcript = "The riuer rose again [during] the “night”, & by morning the lower meadow was under water.";
        Note.write(folder.resolve("scans/a.png"));
        Files.writeString(folder.resolve("scans/a.txt"), transcript);
        river("scans/b.png");
        Files.writeString(folder.resolve("scans/b.gt.txt"), "We carried all books up to an attic");

        Project.Result result = InProcess.ductus("align", folder.resolve("scans"), "--out", out, "--format", "json");
        ductus("read", folder.resolve("scans/a.png"), "--out", out, "--format", "json");

        assertThat(result.exitCode()).isOne();
        assertThat(result.err()).contains("b.png, page 1: its transcript does not fit");
        List<Word> words = Ductus.load(out.resolve("a.json")).pages().get(0).words();
        assertThat(words).map(Word::text).containsExactly(transcript.split(" "));
        assertThat(words)
                .map(Word::box)
                .isEqualTo(Note.CLEAN.words().stream().map(Word::box).toList());
    }

    @Test
    void anEarlierReleasesFolderOpensWithNoPageReadAgain() throws Exception {
        Path released = Project.ROOT.resolve("compatibility/formats");
        Path scans = Files.createDirectory(folder.resolve("scans"));
        Files.setLastModifiedTime(
                Files.copy(released.resolve("note.jpg"), scans.resolve("note.jpg")),
                FileTime.fromMillis(1_700_000_000_000L));
        Files.createDirectory(out);
        for (String name : Project.files(released.resolve("folder-0.2"))) {
            Files.copy(released.resolve("folder-0.2").resolve(name), out.resolve(name));
        }

        assertThat(ductus("read", scans, "--out", out, "--format", "text,json").err())
                .contains("1 of 1 files are already done");
        assertThat(out.resolve("note.txt")).content().contains("The CREEK rose", "lower meadow");
        assertThat(Ductus.load(out.resolve("note.json")).pages().get(0).lines())
                .map(Line::checked)
                .containsExactly(true, false);
    }

    private Path river(String name) throws IOException {
        return write(name, NoteImage.png(line(0)));
    }

    private Path meadow(String name) throws IOException {
        return write(name, NoteImage.png(line(1)));
    }

    private Path write(String name, byte[] bytes) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.write(folder.resolve(name), bytes);
    }

    /** One of the note's two lines. */
    private static GreyImage line(int index) {
        return NoteImage.IMAGE.cropped(new Box(0, index * 115, NoteImage.WIDTH, 125));
    }

    private static byte[] tiff(int... lines) throws IOException {
        List<BufferedImage> pages = new ArrayList<>();
        for (int index : lines) {
            pages.add(ImageIO.read(new ByteArrayInputStream(NoteImage.png(line(index)))));
        }
        return Images.tiff("LZW", false, pages.toArray(BufferedImage[]::new));
    }

    private static void edit(Path file, String from, String to) throws IOException {
        assertThat(file).content().contains(from);
        Files.writeString(file, Files.readString(file).replace(from, to));
    }

    private static List<String> texts(Path results) throws IOException {
        List<String> texts = new ArrayList<>();
        for (String name : Project.files(results)) {
            if (name.endsWith(".txt")) {
                texts.add(Files.readString(results.resolve(name)).strip());
            }
        }
        return texts;
    }

    private static Project.Result ductus(Object... arguments) {
        Project.Result result = InProcess.ductus(arguments);
        result.successfulOutput();
        return result;
    }
}
