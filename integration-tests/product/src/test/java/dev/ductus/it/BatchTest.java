package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Box;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import dev.ductus.engine.Ductus;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code ductus read --out}: the names of results, and resuming. */
class BatchTest {
    @TempDir
    Path in;

    @TempDir
    Path out;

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
                .filteredOn(name -> !name.startsWith("ductus-pictures/"))
                .containsExactly(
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
                        "box 1/a.txt",
                        "index.html");
        Note.assertIsTheNote(Ductus.load(out.resolve("b.json")));
    }

    @Test
    void chosenPagesMayGetAFileEach() throws Exception {
        Path pdf = Files.write(in.resolve("a.pdf"), Pdfs.of(Pdfs.scan(), Pdfs.all(), Pdfs.scan()));

        Project.ductus("read", pdf, "--out", out, "--format", "hocr", "--split-pages", "--pages", "1,3")
                .successfulOutput();

        assertThat(Project.files(out)).containsExactly("a.p0001.hocr", "a.p0003.hocr");
    }

    @Test
    void inputsOfOneNameNeverOverwriteEachOtherEvenAcrossRuns() throws Exception {
        Project.ductus("read", note("x/a.png"), note("y/a.png"), note("y/A.tif"), "--out", out)
                .successfulOutput();
        Project.ductus("read", note("z/a.png"), in.resolve("y/a.png"), note("z/a.p0001.png"), "--out", out)
                .successfulOutput();

        assertThat(Project.files(out)).containsExactly("A.tif.txt", "a-2.txt", "a.p0001.png.txt", "a.png.txt", "a.txt");
    }

    @Test
    void anInputIsNeverOverwrittenAndAResultIsNoInput() throws Exception {
        byte[] original = Pdfs.of(Pdfs.scan());
        Path pdf = Files.write(in.resolve("a.pdf"), original);

        for (int run = 0; run < 2; run++) {
            Project.ductus("read", in, "--out", in, "--format", "pdf", "--force")
                    .successfulOutput();
        }

        assertThat(Project.files(in)).containsExactly("a.pdf", "a.pdf.pdf");
        Path unread = Files.write(in.resolve("b.pdf"), original);
        Project.ductus("read", note("b.png"), "--out", in, "--format", "pdf").successfulOutput();
        assertThat(List.of(pdf, unread)).allSatisfy(file -> assertThat(file).hasBinaryContent(original));
    }

    @Test
    void aKilledBatchResumesAndChangesAreReadAgain() throws Exception {
        for (int i = 0; i < 30; i++) {
            // Equal files would be read only once.
            Files.writeString(note("%02d.png".formatted(i)), "" + i, StandardOpenOption.APPEND);
        }
        Process first =
                Project.launcher("read", in, "--out", out, "--threads", 1).start();
        while (first.isAlive() && !Files.exists(out.resolve("02.txt"))) {
            Thread.sleep(5);
        }
        first.destroyForcibly().waitFor();
        Files.writeString(out.resolve("00.txt"), "left alone");
        Files.write(in.resolve("01.png"), NoteImage.png(NoteImage.IMAGE.cropped(new Box(0, 0, NoteImage.WIDTH, 125))));

        assertThat(Project.ductus("read", in, "--out", out).err()).contains("of 30 files are already done");

        assertThat(Project.files(out)).hasSize(30);
        assertThat(out.resolve("00.txt")).hasContent("left alone");
        assertThat(out.resolve("01.txt")).hasContent(Note.CLEAN.lines().get(0).text());
        assertThat(out.resolve("29.txt")).hasContent(Note.TEXT);

        Project.Result again = Project.ductus("read", in.resolve("00.png"), "--out", out, "--lang", "en");
        assertThat(again.successfulOutput()).isEmpty();
        assertThat(again.err()).contains(out.resolve("00.txt") + " is left as it is");
        assertThat(out.resolve("00.txt")).hasContent("left alone");
        Project.ductus("read", in.resolve("00.png"), "--out", out, "--force").successfulOutput();
        assertThat(out.resolve("00.txt")).hasContent(Note.TEXT);
    }

    @Test
    void noFileNameEndsABatchAndNoImageIsSkippedInSilence() throws Exception {
        String longest = "n".repeat(244);
        for (String name : List.of("é.png", longest + ".png", "@eaDir/thumbnail.png", "latin")) {
            note(name);
        }
        Files.writeString(in.resolve("phone.heic"), "\0\0\0\30ftypheic");
        Project.run("bash", "-c", "cd \"$0\" && mv latin $'caf\\xe9.png' && cp $'caf\\xe9.png' $'caf\\xe8.png'", in)
                .successfulOutput();
        ProcessBuilder command = Project.launcher("read", in, "--out", out);
        command.environment().putAll(Map.of("LC_ALL", "", "LANG", "C.UTF-8", "LC_TIME", "xx_XX.UTF-8"));

        Project.Result result = Project.run(command);

        assertThat(result.exitCode()).isOne();
        assertThat(result.err()).contains("phone.heic: Ductus cannot decode HEIC");
        assertThat(Project.files(out)).containsExactly("caf_.png.txt", "caf_.txt", longest + ".txt", "é.txt");
    }

    @Test
    void aTemporaryFolderThatCannotBeUsedIsNamed() throws Exception {
        Path target = Project.ROOT.resolve("cli/target");
        String classPath = target.resolve("ductus-cli.jar") + File.pathSeparator + target.resolve("lib/*");
        Project.Result result = Project.run(
                Project.JAVA,
                "-Djava.io.tmpdir=" + out.resolve("gone"),
                "-cp",
                classPath,
                "dev.ductus.cli.Main",
                "read",
                note("a.png"));

        assertThat(result.err()).contains("the temporary folder " + out.resolve("gone") + " does not exist");
    }

    private Path note(String name) throws IOException {
        return Note.write(in.resolve(name));
    }
}
