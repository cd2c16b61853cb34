package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import dev.ductus.engine.Ductus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code ductus read --out}: the names of results, and resuming. */
class BatchTest {
    private static final String LEDGER = ".ductus-ledger.jsonl";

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

    private Path note(String name) throws IOException {
        return Note.write(in.resolve(name));
    }
}
