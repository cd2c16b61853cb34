package dev.ductus.collection.store;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A folder of this machine.
 *
 * @param work where files are written before they get their names
 */
public record LocalStorage(Path folder, Path work) implements Storage {

    @Override
    public Optional<String> state(String name) throws IOException {
        Path file = folder.resolve(name);
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            return Optional.empty();
        }
        BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        return Optional.of(
                found.isRegularFile()
                        ? Storage.state(found.size(), found.lastModifiedTime().toMillis())
                        : NOT_A_FILE);
    }

    @Override
    public boolean isFolder(String name) {
        return Files.isDirectory(folder.resolve(name), LinkOption.NOFOLLOW_LINKS);
    }

    @Override
    public InputStream open(String name) throws IOException {
        return Files.newInputStream(folder.resolve(name));
    }

    @Override
    public Staged stage(Content content) throws IOException {
        Path partial = makeFolder(work).resolve(UUID.randomUUID() + ".part");
        Staged staged = new Partial(partial, folder);
        boolean written = false;
        try (FileOutputStream file =
                new FileOutputStream(Files.createFile(partial).toFile())) {
            OutputStream out = new BufferedOutputStream(file);
            content.writeTo(out);
            out.flush();
            file.getFD().sync();
            written = true;
            return staged;
        } finally {
            if (!written) {
                staged.close();
            }
        }
    }

    /** Deletes what killed processes were writing. The caller must hold the lock of those who write here. */
    public void clearWork() throws IOException {
        for (String name : new LocalStorage(work, work).list("", 1)) {
            Files.deleteIfExists(work.resolve(name));
        }
    }

    @Override
    public void delete(String name) throws IOException {
        Files.deleteIfExists(folder.resolve(name));
    }

    @Override
    public List<String> list(String below, int depth) throws IOException {
        if (!Files.isDirectory(folder.resolve(below))) {
            return List.of();
        }
        try (Stream<Path> files = Files.find(
                folder.resolve(below), depth, (file, found) -> found.isRegularFile(), FileVisitOption.FOLLOW_LINKS)) {
            return files.map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/'))
                    .toList();
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    @Override
    public <T> T withLocalFile(String name, Use<T> use) throws IOException {
        return use.apply(folder.resolve(name));
    }

    @Override
    public Closeable lock(String name, Runnable beforeWaiting) throws IOException {
        return FolderLock.acquire(folder.resolve(name), beforeWaiting);
    }

    @Override
    public String describe(String name) {
        return folder.resolve(name).toString();
    }

    private static Path makeFolder(Path folder) throws IOException {
        return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    }

    private record Partial(Path file, Path folder) implements Staged {

        @Override
        public InputStream open() throws IOException {
            return Files.newInputStream(file);
        }

        @Override
        public void commit(String name) throws IOException {
            Path target = folder.resolve(name).toAbsolutePath();
            Path parent = makeFolder(Objects.requireNonNull(target.getParent()));
            if (Files.isDirectory(target)) {
                throw new IOException("a folder is in the way");
            }
            try {
                Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
            } catch (AtomicMoveNotSupportedException onAnotherDisk) {
                new LocalStorage(folder, parent).write(name, out -> Files.copy(file, out));
            }
            try (FileChannel names = FileChannel.open(parent)) {
                names.force(true);
            } catch (IOException e) {
                // Windows and some network file systems cannot flush a folder, and make a rename durable themselves.
            }
        }

        @Override
        public void close() throws IOException {
            Files.deleteIfExists(file);
        }
    }
}
