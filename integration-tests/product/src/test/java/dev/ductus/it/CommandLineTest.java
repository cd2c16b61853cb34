package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import dev.ductus.engine.Ductus;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.apache.pdfbox.cos.COSName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs bin/ductus as a user does. */
class CommandLineTest {
    private static final String LEDGER = ".ductus-ledger.jsonl";

    @TempDir
    Path in;

    @TempDir
    Path out;

    @Test
    void theSampleIsReadFromAnyDirectoryAndLeavesNoTemporaryFile() throws Exception {
        ProcessBuilder command = Project.launcher("read", Project.SAMPLE).directory(in.toFile());
        command.environment().put("JAVA_OPTS", "-Djava.io.tmpdir=" + out);

        Project.Result result = Project.run(command);

        assertThat(result)
                .isEqualTo(new Project.Result(
                        0, Files.readString(Project.SAMPLE.resolveSibling("synthetic-note.gt.txt")), ""));
        assertThat(out).isEmptyDirectory();
    }

    @Test
    void anUnreadableFileGetsOneLineAndTheOthersAreStillRead() throws Exception {
        Path bad = Files.writeString(in.resolve("bad\nname.pdf"), "%PDF-1.7 nothing");
        ProcessBuilder command = Project.launcher("read", note("a.png"), bad, note("lettre à Zoé.png"));
        command.environment().put("LC_ALL", "C");

        Project.Result result = Project.run(command);

        assertThat(result.exitCode()).isOne();
        assertThat(result.out()).isEqualTo(Note.TEXT + "\n\f" + Note.TEXT + "\n");
        assertThat(result.err().lines())
                .singleElement()
                .asString()
                .startsWith("ductus: " + in + "/bad?name.pdf: the PDF is damaged");
    }

    @Test
    void aFolderIsReadAtAnyDepthIntoEveryFormat() throws Exception {
        note("box 1/a.png");
        Files.write(in.resolve("b"), Pdfs.of(Pdfs.scan(), Pdfs.scan()));
        Files.writeString(in.resolve("notes.txt"), "not a scan");
        Files.writeString(in.resolve("._b.pdf"), "not a scan");

        assertThat(Project.ductus("read", in, "--out", out, "--format", "text,hocr,alto,page,pdf,json,html")
                        .successfulOutput())
                .isEmpty();

        assertThat(Project.files(out))
                .containsExactly(
                        LEDGER,
                        "b.alto.xml",
                        "b.hocr",
                        "b.html",
                        "b.json",
                        "b.p0001.page.xml",
                        "b.p0002.page.xml",
                        "b.pdf",
                        "b.txt",
                        "box 1/a.alto.xml",
                        "box 1/a.hocr",
                        "box 1/a.html",
                        "box 1/a.json",
                        "box 1/a.page.xml",
                        "box 1/a.pdf",
                        "box 1/a.txt");
        Note.assertIsTheNote(Ductus.load(out.resolve("b.json")));
    }

    @Test
    void aTurnedPageIsNotedAndIsNoFailure() throws Exception {
        Path turned = Files.write(in.resolve("a.png"), NoteImage.png(NoteImage.IMAGE.turned(180)));

        assertThat(Project.ductus("read", turned))
                .isEqualTo(new Project.Result(
                        0,
                        Note.TEXT + "\n",
                        "ductus: " + turned
                                + ", page 1: the writing is turned by 180 degrees, and was read that way\n"));
    }

    @Test
    void chosenPagesMayGetAFileEach() throws Exception {
        Path pdf = Files.write(in.resolve("a.pdf"), Pdfs.of(Pdfs.scan(), Pdfs.all(), Pdfs.scan()));

        Project.ductus("read", pdf, "--out", out, "--format", "hocr", "--split-pages", "--pages", "1,3")
                .successfulOutput();

        assertThat(Project.files(out)).containsExactly(LEDGER, "a.p0001.hocr", "a.p0003.hocr");
    }

    @Test
    void inputsOfOneNameNeverOverwriteEachOtherEvenAcrossRuns() throws Exception {
        Project.ductus("read", note("x/a.png"), note("y/a.png"), note("y/A.tif"), "--out", out)
                .successfulOutput();
        Project.ductus("read", note("z/a.png"), in.resolve("y/a.png"), note("z/a.p0001.png"), "--out", out)
                .successfulOutput();

        assertThat(Project.files(out))
                .containsExactly(LEDGER, "A.tif.txt", "a-2.txt", "a.p0001.png.txt", "a.png.txt", "a.txt");
    }

    @Test
    void anInputIsNeverOverwrittenAndAResultIsNoInput() throws Exception {
        byte[] original = Pdfs.of(Pdfs.scan());
        Path pdf = Files.write(in.resolve("a.pdf"), original);

        for (int run = 0; run < 2; run++) {
            Project.ductus("read", in, "--out", in, "--format", "pdf", "--force")
                    .successfulOutput();
        }

        assertThat(Project.files(in)).containsExactly(LEDGER, "a.pdf", "a.pdf.pdf");
        Path unread = Files.write(in.resolve("b.pdf"), original);
        Project.ductus("read", note("b.png"), "--out", in, "--format", "pdf").successfulOutput();
        assertThat(List.of(pdf, unread)).allSatisfy(file -> assertThat(file).hasBinaryContent(original));
    }

    @Test
    void aKilledBatchResumesAndChangesAreReadAgain() throws Exception {
        for (int i = 0; i < 30; i++) {
            note("%02d.png".formatted(i));
        }
        Process first =
                Project.launcher("read", in, "--out", out, "--threads", 1).start();
        while (first.isAlive() && !Files.exists(out.resolve("02.txt"))) {
            Thread.sleep(5);
        }
        first.destroyForcibly().waitFor();
        Files.writeString(out.resolve("00.txt"), "left alone");
        Files.writeString(out.resolve("01.txt"), "out of date");
        Files.setLastModifiedTime(in.resolve("01.png"), FileTime.fromMillis(0));

        assertThat(Project.ductus("read", in, "--out", out).err()).contains("of 30 files are already done");

        assertThat(Project.files(out)).hasSize(31);
        assertThat(out.resolve("00.txt")).hasContent("left alone");
        assertThat(List.of(out.resolve("01.txt"), out.resolve("29.txt")))
                .allSatisfy(file -> assertThat(file).hasContent(Note.TEXT));

        Project.ductus("read", in.resolve("00.png"), "--out", out, "--lang", "en")
                .successfulOutput();
        assertThat(out.resolve("00.txt")).hasContent(Note.TEXT);
    }

    @Test
    void wrongUseAndUnwritableResultsHaveTheirOwnExitCodes() throws Exception {
        Path note = note("a.png");
        Files.createDirectories(out.resolve("a.txt/in the way"));

        assertThat(Project.ductus("read", note, "--lang", "xx"))
                .matches(result -> result.exitCode() == 2
                        && result.err().startsWith("ductus: --lang takes one of auto, none, en"));
        assertThat(Project.ductus("read", note, "--model", in))
                .matches(result -> result.exitCode() == 2 && result.err().contains("not a model package"));
        assertThat(Project.ductus("read", note, "--out", out))
                .matches(result -> result.exitCode() == 3 && result.err().contains("a.txt was not written"));
        assertThat(Project.files(out)).containsExactly(LEDGER);
    }

    @Test
    void aMissingDecoderIsAnErrorAndNeverABlankPage() throws Exception {
        Path target = Project.ROOT.resolve("cli/target");
        String classPath = Project.files(target.resolve("lib")).stream()
                        .filter(jar -> !jar.contains("jpeg2000") && !jar.contains("jbig2"))
                        .map(jar -> target.resolve("lib").resolve(jar) + File.pathSeparator)
                        .collect(Collectors.joining())
                + target.resolve("ductus-cli.jar");
        byte[] jpeg2000 = Images.write("jpeg2000", NoteImage.IMAGE.toBufferedImage());
        Files.write(in.resolve("a.jp2"), jpeg2000);
        Pdfs.Painter jpx = Pdfs.encoded(jpeg2000, COSName.JPX_DECODE, 8);
        Files.write(
                in.resolve("b.pdf"),
                Pdfs.of(
                        jpx,
                        Pdfs.all(jpx, (pdf, page, content) -> content.fill()),
                        Pdfs.encoded(Pdfs.jbig2(), COSName.JBIG2_DECODE, 1)));

        Project.Result result = Project.run(Project.JAVA, "-cp", classPath, "dev.ductus.cli.Main", "read", in);

        assertThat(result.exitCode()).isOne();
        assertThat(result.err().lines()).hasSize(4).allMatch(line -> line.contains("to the class path"));
    }

    @Test
    void ownLanguageModelsAndWordListsAreUsed() throws Exception {
        Path text = Files.writeString(
                in.resolve("own.txt"), (Note.TEXT + " Zoë ").repeat(3), Charset.forName("windows-1252"));
        Path model = out.resolve("own.lm");

        Project.ductus("language-model", text, "--out", model, "--encoding", "windows-1252")
                .successfulOutput();

        assertThat(Project.ductus(
                                "read",
                                note("a.png"),
                                "--language-model",
                                model,
                                "--words",
                                text,
                                "--encoding",
                                "windows-1252",
                                "--format",
                                "json")
                        .successfulOutput())
                .contains("\"language\":\"\"", "meadow");
        assertThat(Project.ductus("read", note("a.png"), "--words", text).err())
                .contains("own.txt: line 2: byte 0xEB is not valid UTF-8");
    }

    @Test
    void everyKindOfGroundTruthIsScoredAndPrepared() throws Exception {
        Project.ductus("read", note("page/a.png"), "--out", in.resolve("page"), "--format", "page")
                .successfulOutput();
        Project.ductus("read", note("alto/a.png"), "--out", in.resolve("alto"), "--format", "alto")
                .successfulOutput();
        Files.writeString(
                note("transcript/a.png").resolveSibling("a.gt.txt"),
                Note.TEXT.replace('\n', ' ') + " And words that are not on this page at all.");
        Files.write(
                note("line/a.png"),
                NoteImage.png(NoteImage.IMAGE.cropped(Note.CLEAN.lines().get(0).box())));
        Files.writeString(in.resolve("line/a.gt.txt"), Note.CLEAN.lines().get(0).text());

        assertThat(Project.ductus("eval", "--lines", in.resolve("page"), in.resolve("alto"), in.resolve("line"))
                        .successfulOutput()
                        .lines()
                        .skip(1))
                .hasSize(3)
                .allMatch(row -> row.startsWith("     1    0.0    0.0  100.0  100.0  "));
        assertThat(Project.ductus("prepare", in, "--out", out).successfulOutput())
                .contains(
                        "alto: 1 pages, 2 lines kept",
                        "line: 1 pages, 1 lines kept",
                        "page: 1 pages, 2 lines kept",
                        "transcript: 1 pages, 2 lines kept, 66% of the text");

        JsonArray pages = JsonParser.parseString(Files.readString(out.resolve("set.json")))
                .getAsJsonObject()
                .getAsJsonArray("pages");
        assertThat(pages)
                .extracting(page -> page.getAsJsonObject().get("labels").getAsString())
                .containsExactly("page", "line-image", "page", "model-aligned");
        JsonObject aligned =
                pages.get(3).getAsJsonObject().getAsJsonArray("lines").get(1).getAsJsonObject();
        assertThat(aligned.get("text").getAsString()).isEqualTo("morning the lower meadow was under water.");
        assertThat(aligned.getAsJsonArray("spaces")).hasSize(6);
        assertThat(ImageIO.read(out.resolve(aligned.get("strip").getAsString()).toFile())
                        .getHeight())
                .isEqualTo(84);
    }

    private Path note(String name) throws IOException {
        Files.createDirectories(in.resolve(name).getParent());
        return Files.write(in.resolve(name), NoteImage.png(NoteImage.IMAGE));
    }
}
