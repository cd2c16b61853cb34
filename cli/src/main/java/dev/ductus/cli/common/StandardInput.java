package dev.ductus.cli.common;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.TemporaryFiles;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Standard input as a temporary file called {@code stdin}, since decoders seek. */
public final class StandardInput implements Closeable {
    static final String NAME = "stdin";

    private final InputStream in;
    private @Nullable Path file;

    public StandardInput(InputStream in) {
        this.in = in;
    }

    /** Saves the input on the first call. */
    public Path file() throws IOException {
        if (file == null) {
            try {
                Path folder = Files.createTempDirectory("ductus");
                folder.toFile().deleteOnExit();
                file = folder.resolve(NAME);
                file.toFile().deleteOnExit();
                Files.copy(in, file);
            } catch (IOException e) {
                throw new IOException(
                        "standard input cannot be saved: "
                                + TemporaryFiles.fault().orElseGet(() -> UnreadableException.describe(e)),
                        e);
            }
        }
        return file;
    }

    public boolean is(Path other) {
        return other.equals(file);
    }

    /** A message that calls the file {@code stdin}. */
    public String nameIn(String message) {
        return file == null ? message : message.replace(file.toString(), NAME);
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            Files.deleteIfExists(file);
            Files.deleteIfExists(Objects.requireNonNull(file.getParent()));
        }
    }
}
