package dev.ductus.it;

import dev.ductus.document.testing.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The programs that {@code bin/readers} installs. */
final class Readers {
    private static Path folder;

    private Readers() {}

    static synchronized Path file(String name) throws IOException, InterruptedException {
        if (folder == null) {
            Project.tool("npm");
            Project.tool("python3");
            folder = Path.of(Project.run(Project.ROOT.resolve("bin/readers"))
                    .successfulOutput()
                    .strip());
        }
        return folder.resolve(name);
    }

    static String run(String program, Object... arguments) throws IOException, InterruptedException {
        return Project.run(Stream.concat(Stream.of(file("bin/" + program)), Stream.of(arguments))
                        .toArray())
                .successfulOutput();
    }

    /** The text of a PDF as Chromium's viewer finds it. */
    static String pdfText(Path pdf) throws IOException, InterruptedException {
        return run(
                        "python",
                        "-c",
                        "import sys, pypdfium2\nfor page in pypdfium2.PdfDocument(sys.argv[1]): print(page.get_textpage().get_text_range())",
                        pdf)
                // PDFium joins a broken word, and marks the break so.
                .replace("\uFFFE", "-\n");
    }
}
