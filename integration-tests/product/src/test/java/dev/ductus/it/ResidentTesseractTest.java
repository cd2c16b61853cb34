package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A series of calls of the Tesseract command shares one Java process, and each call gets what it would get alone. */
class ResidentTesseractTest {
    @TempDir
    Path folder;

    @TempDir
    Path runtime;

    @BeforeEach
    void writeTheNote() throws IOException {
        Files.write(folder.resolve("a note.png"), NoteImage.png(NoteImage.IMAGE));
    }

    @Test
    void laterCallsShareAProcessThatEndsByItself() throws Exception {
        Project.Result first = Project.run(call("a note.png", "stdout"));
        assertThat(first.successfulOutput()).contains(Note.TEXT);
        assertThat(residents()).isEmpty();

        assertThat(Project.run(call("a note.png", "stdout"))).isEqualTo(first);
        List<ProcessHandle> resident = residents();
        assertThat(resident).hasSize(1);
        assertThat(Project.run(call("-l", "eng", "stdin", "-")
                        .redirectInput(folder.resolve("a note.png").toFile())))
                .isEqualTo(first);
        Project.run(call("a note.png", "out", "-c", "page_separator=", "hocr")).successfulOutput();
        assertThat(folder.resolve("out.hocr")).content().contains("meadow");
        assertThat(Project.run(call("absent.png", "stdout"))).satisfies(failed -> {
            assertThat(failed.exitCode()).isEqualTo(1);
            assertThat(failed.err()).contains("absent.png");
        });
        assertThat(residents()).isEqualTo(resident);

        Project.await("the resident process ends", () -> residents().isEmpty());
        try (Stream<Path> left = Files.walk(runtime)) {
            assertThat(left).noneMatch(path -> path.getFileName().toString().startsWith("call."));
        }
    }

    @Test
    void aCallOutlivesAResidentProcessThatIsKilled() throws Exception {
        Project.run(call("absent.png", "stdout"));
        Process caller = call("a note.png", "out").start();
        Project.await("the resident process starts", () -> !residents().isEmpty());
        residents().forEach(ProcessHandle::destroyForcibly);

        assertThat(caller.waitFor()).isZero();
        assertThat(folder.resolve("out.txt")).content().contains(Note.TEXT);
    }

    @Test
    void aFolderThatOthersCanEnterIsNotUsed() throws Exception {
        Path open = runtime.resolve("ductus-" + Files.getAttribute(runtime, "unix:uid"));
        Files.setPosixFilePermissions(Files.createDirectory(open), PosixFilePermissions.fromString("rwxrwxrwx"));

        Project.run(call("absent.png", "stdout"));
        Project.run(call("absent.png", "stdout"));

        assertThat(open).isEmptyDirectory();
    }

    @AfterEach
    void endTheResidentProcess() {
        residents().forEach(ProcessHandle::destroyForcibly);
    }

    private ProcessBuilder call(String... arguments) {
        ProcessBuilder command = Project.command(Project.ROOT.resolve("bin/ductus-tesseract"));
        command.command(
                Stream.concat(command.command().stream(), Stream.of(arguments)).toList());
        command.environment().putAll(Map.of("DUCTUS_RESIDENT_SECONDS", "3", "XDG_RUNTIME_DIR", runtime.toString()));
        return command.directory(folder.toFile());
    }

    /** The Java processes that this test's calls have started, known by its own folder among their arguments. */
    private List<ProcessHandle> residents() {
        return ProcessHandle.allProcesses()
                .filter(process -> process.info().command().orElse("").endsWith("/java")
                        && process.info().commandLine().orElse("").contains("tesseract-resident " + runtime))
                .toList();
    }
}
