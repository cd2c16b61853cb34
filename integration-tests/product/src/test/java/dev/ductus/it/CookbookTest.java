package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The manual's recipes, run by Bash as a user would copy them. */
class CookbookTest {
    @TempDir
    Path folder;

    /** Each row names a page, a text that finds the recipe there, and a file that then holds the note's text. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cookbook.md | --pages 1-10 | results/letters.html
            cookbook.md | problems.log | results/note.alto.xml
            cookbook.md | --split-pages | results/note.p0001.alto.xml
            cookbook.md | NAME_media | ocr/NAME_alto/note.xml
            cookbook.md | --format page | results/note.page.xml
            cookbook.md | surnames.txt | results/note.txt
            cookbook.md | dutch.lm | results/note.txt
            reference/results.md | --volume | volumes/scans.txt
            reference/results.md | ductus align | aligned/note.alto.xml
            reference/tesseract.md | letter.tif | letter.hocr
            """)
    void aRecipeMakesWhatItSays(String page, String holding, String made) throws Exception {
        Files.createSymbolicLink(folder.resolve("bin"), Project.ROOT.resolve("bin"));
        for (String scan : List.of("scans/note.png", "images/NAME_media/note.png", "letter.tif", "letter.jpg")) {
            Note.write(folder.resolve(scan));
        }
        Files.write(folder.resolve("letters.pdf"), Pdfs.of(Pdfs.scan()));
        Files.writeString(folder.resolve("scans/note.gt.txt"), Note.TEXT);
        Files.writeString(folder.resolve("surnames.txt"), "Fairfax");
        Files.writeString(folder.resolve("dutch-books.txt"), (Note.TEXT + "\n").repeat(100));

        ProcessBuilder bash = Project.launcher().command("bash", "-ec", Manual.example(page, "sh", holding));
        Project.run(bash.directory(folder.toFile())).successfulOutput();

        assertThat(folder.resolve(made)).content(UTF_8).contains("meadow");
    }

    @Test
    void theJavaExampleCompilesAndRuns() throws Exception {
        Files.write(folder.resolve("letters.pdf"), Pdfs.of(Pdfs.scan()));
        Files.writeString(folder.resolve("surnames.txt"), "Fairfax");
        Files.writeString(
                folder.resolve("Example.java"), """
                import dev.ductus.document.*;
                import dev.ductus.document.format.Format;
                import dev.ductus.engine.*;
                import java.io.*;
                import java.nio.file.*;
                class Example { public static void main(String[] none) throws IOException { %s } }
                """.formatted(Manual.example("reference/api.md", "java", "builder")));

        ProcessBuilder java =
                Project.command(Project.JAVA, "-cp", Project.ROOT.resolve("cli/target/lib/*"), "Example.java");

        assertThat(Project.run(java.directory(folder.toFile())).successfulOutput())
                .contains("meadow");
        assertThat(folder.resolve("letters.alto.xml")).content().contains("meadow");
    }
}
