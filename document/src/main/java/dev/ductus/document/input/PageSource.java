package dev.ductus.document.input;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.pdf.PdfFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** An open file that yields its pages one at a time. Not for use by two threads at once. */
public interface PageSource extends Closeable {
    static PageSource open(Path file, InputOptions options) throws UnreadableException {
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
            FileKind kind = FileKind.of(file)
                    .orElseThrow(() -> new IOException("not a PDF, TIFF, PNG, JPEG, JPEG 2000, WebP, GIF or BMP file"));
            return kind == FileKind.PDF ? new PdfFile(file, options) : new ImageFile(file, kind, options);
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            throw new UnreadableException(file, e);
        }
    }

    int pageCount();

    /** What there is to read on a page, counted from 1. */
    default PageContent content(int number, Deadline deadline) throws IOException {
        return PageContent.of(scan(number), List.of());
    }

    /** The picture of a page, counted from 1, with everything on it. */
    Scan scan(int number) throws IOException;
}
