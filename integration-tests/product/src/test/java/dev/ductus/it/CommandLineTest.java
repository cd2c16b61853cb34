package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.apache.pdfbox.cos.COSName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs bin/ductus as a user does. */
class CommandLineTest {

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
        assertThat(Project.files(out)).isEmpty();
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

    private Path note(String name) throws IOException {
        return Note.write(in.resolve(name));
    }
}
