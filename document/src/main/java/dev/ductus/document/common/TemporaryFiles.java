package dev.ductus.document.common;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Makes temporary files, and names the temporary folder when that is at fault. */
public final class TemporaryFiles {
    /** With less free space than this, a folder counts as full. */
    private static final long MIN_FREE_BYTES = 4 << 20;

    private TemporaryFiles() {}

    public static Path create(String ending) throws IOException {
        try {
            return Files.createTempFile("ductus", ending);
        } catch (IOException e) {
            throw new IOException(fault().orElse("no file can be made in the temporary folder " + folder()), e);
        }
    }

    /** What is wrong with the temporary folder, with the remedy; empty if it can be used. */
    public static Optional<String> fault() {
        return fault(MIN_FREE_BYTES);
    }

    /** As {@link #fault()}, for work that needs this much space. */
    public static Optional<String> fault(long neededBytes) {
        File folder = folder();
        String state = !folder.isDirectory()
                ? "does not exist"
                : !folder.canWrite() ? "cannot be written to" : folder.getUsableSpace() < neededBytes ? "is full" : "";
        return state.isEmpty()
                ? Optional.empty()
                : Optional.of("the temporary folder " + folder + " " + state
                        + "; choose another with JAVA_OPTS=-Djava.io.tmpdir=DIR");
    }

    private static File folder() {
        return new File(System.getProperty("java.io.tmpdir"));
    }
}
