package dev.ductus.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.collection.store.Content;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** A file that is written under a hidden name and then renamed, so that it is whole or absent whenever the program stops. */
public final class AtomicFile implements Closeable {
    private static final Set<Path> PARTIAL = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime()
                .addShutdownHook(
                        new Thread(() -> PARTIAL.forEach(file -> file.toFile().delete())));
    }

    private final Path file;
    private final Path partial;

    public AtomicFile(Path file) {
        this.file = file;
        // The hidden name is always the same, so that the next run replaces what a killed one left, and always short.
        partial = file.resolveSibling(
                "." + UUID.nameUUIDFromBytes(String.valueOf(file.getFileName()).getBytes(UTF_8)) + ".part");
    }

    public static void write(Path file, Content content) throws IOException {
        try (AtomicFile atomic = new AtomicFile(file)) {
            atomic.stage(content);
            atomic.commit();
        }
    }

    /** Writes the content under the hidden name, which it returns. */
    public Path stage(Content content) throws IOException {
        Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
        PARTIAL.add(partial);
        Files.deleteIfExists(partial);
        try (FileOutputStream out =
                new FileOutputStream(Files.createFile(partial).toFile())) {
            content.writeTo(out);
            out.getFD().sync();
        }
        return partial;
    }

    public void commit() throws IOException {
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        if (PARTIAL.remove(partial)) {
            Files.deleteIfExists(partial);
        }
    }
}
