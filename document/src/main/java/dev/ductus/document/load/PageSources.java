package dev.ductus.document.load;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.input.FileKind;
import dev.ductus.document.input.ImageFile;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.pdf.PdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Chooses the {@link PageSource} for a file. */
public final class PageSources {
    private PageSources() {}

    /** Opens a PDF or an image. The kind is taken from the content, not from the name. */
    public static PageSource open(Path file, InputOptions options) throws UnreadableException {
        try {
            if (Files.isDirectory(file)) {
                throw new IOException("this is a folder, not a file");
            }
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                throw new IOException("not a regular file; save a pipe's output to a file first");
            }
            if (Files.size(file) == 0) {
                throw new IOException("the file is empty");
            }
            FileKind kind = FileKind.require(file);
            return kind == FileKind.PDF ? new PdfFile(file, options) : new ImageFile(file, kind, options);
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            throw new UnreadableException(file, e);
        }
    }
}
