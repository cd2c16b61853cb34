package dev.ductus.spark;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Makes a Hadoop file readable for the engine: in place if it is local, and otherwise as a temporary copy of the same
 * name.
 */
final class LocalFile implements Closeable {
    private final Path path;
    private final @Nullable Path folder;

    LocalFile(org.apache.hadoop.fs.Path file, Configuration hadoop) throws IOException {
        if (of(file).isPresent()) {
            folder = null;
            path = of(file).orElseThrow();
            return;
        }
        folder = Files.createTempDirectory("ductus");
        path = folder.resolve(file.getName());
        try (InputStream in = HadoopStorage.fileSystem(file, hadoop).open(file)) {
            Files.copy(in, path);
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    /** A Hadoop path as a path of this machine, if it is one. */
    static Optional<Path> of(org.apache.hadoop.fs.Path file) {
        return Optional.of(file.toUri())
                .filter(uri -> "file".equals(uri.getScheme()))
                .map(uri -> Path.of(uri.getPath()));
    }

    Path path() {
        return path;
    }

    @Override
    public void close() throws IOException {
        if (folder != null) {
            Files.deleteIfExists(path);
            Files.delete(folder);
        }
    }
}
