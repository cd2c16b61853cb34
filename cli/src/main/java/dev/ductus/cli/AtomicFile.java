package dev.ductus.cli;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Writes a file so that it is whole or absent, whenever the program stops. */
final class AtomicFile {
    private static final Set<Path> PARTIAL = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime()
                .addShutdownHook(
                        new Thread(() -> PARTIAL.forEach(file -> file.toFile().delete())));
    }

    private AtomicFile() {}

    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    static void write(Path file, Content content) throws IOException {
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        Files.createDirectories(folder);
        // The partial file always has the same name, so that the next run replaces what a killed one left.
        Path partial = folder.resolve("." + file.getFileName() + ".part");
        PARTIAL.add(partial);
        try {
            try (FileOutputStream out = new FileOutputStream(partial.toFile())) {
                content.writeTo(out);
                out.getFD().sync();
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
            PARTIAL.remove(partial);
        }
    }
}
