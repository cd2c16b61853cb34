package dev.ductus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scripts and output folders that were made for the released command line keep working. */
class ReleasedCommandLineTest {
    private static final Path RELEASED = Path.of(System.getProperty("ductus.root"), "compatibility");

    @TempDir
    Path folder;

    @Test
    void theExitCodesKeepTheirMeanings() throws IOException {
        Path scan = RELEASED.resolve("formats/note.jpg");
        Path notAScan = Files.writeString(folder.resolve("a.jpg"), "text");

        assertThat(run("read", scan)).as("everything was read").isEqualTo(0);
        assertThat(run("read", notAScan)).as("a file was not read").isEqualTo(1);
        assertThat(run("read", scan, "--lang", "xx")).as("wrong use").isEqualTo(2);
        assertThat(run("read", scan, "--out", notAScan))
                .as("a result was not written")
                .isEqualTo(3);
    }

    /** The released run named the results of note.png "note.png", because note.jpg had taken "note". */
    @Test
    void aReleasedLedgerKeepsEachInputsResultName() throws IOException {
        Path scans = Files.createDirectory(folder.resolve("scans"));
        Path out = Files.createDirectory(folder.resolve("out"));
        Path scan = Files.copy(RELEASED.resolve("formats/note.jpg"), scans.resolve("note.png"));
        Files.writeString(
                out.resolve(".ductus-ledger.jsonl"),
                Files.readString(RELEASED.resolve("formats/ledger-1.jsonl")).replace("/tmp/scans", scans.toString()));

        assertThat(run("read", scan, "--out", out)).isZero();

        assertThat(out.resolve("note.png.txt")).content().contains("meadow");
        assertThat(out.resolve("note.txt")).doesNotExist();
    }

    private static int run(Object... arguments) {
        OutputStream ignored = OutputStream.nullOutputStream();
        return Main.run(
                ignored, ignored, Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    }

    @Test
    void aFolderOfVersion1GivesItsReadingWithItsCorrection() throws IOException {
        Path stored = RELEASED.resolve("formats/folder-1");
        try (Stream<Path> files = Files.walk(stored)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve("results").resolve(stored.relativize(file)));
            }
        }

        assertThat(run("convert", folder.resolve("results"), "--out", folder.resolve("out")))
                .isZero();

        assertThat(folder.resolve("out/note.txt")).content().contains("The river rose", "lower paddock");
    }
}
