package dev.ductus.collection.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A folder on some file system. Its files are whole or absent, whenever a process dies. A name is a path below it. */
public interface Storage {

    /** The state of a link, a pipe or a folder. Such a thing is the user's, whatever it leads to. */
    String NOT_A_FILE = "other";

    /** A file that is written, and has no name yet. Closing it deletes it unless it has been committed. */
    interface Staged extends Closeable {

        InputStream open() throws IOException;

        /** Gives the file its name durably, in place of any file of that name. */
        void commit(String name) throws IOException;
    }

    /** What is done with a file of this machine. */
    interface Use<T> {
        T apply(Path file) throws IOException;
    }

    /** A file's size and time; empty if nothing has the name. */
    Optional<String> state(String name) throws IOException;

    boolean isFolder(String name) throws IOException;

    /** Throws {@link NoSuchFileException} if there is no such file. */
    InputStream open(String name) throws IOException;

    Staged stage(Content content) throws IOException;

    /** Does nothing if there is no such file. */
    void delete(String name) throws IOException;

    /** The names of the files in a folder, down to a depth at which 1 is the folder itself. None if it is missing. */
    List<String> list(String folder, int depth) throws IOException;

    /** Uses a file, or a temporary copy of it with the same name. */
    <T> T withLocalFile(String name, Use<T> use) throws IOException;

    /** Waits until no other process holds the lock of a name, where the file system has locks. */
    Closeable lock(String name, Runnable beforeWaiting) throws IOException;

    /** How a message names a file. */
    String describe(String name);

    default void write(String name, Content content) throws IOException {
        try (Staged file = stage(content)) {
            file.commit(name);
        }
    }

    /** A file's bytes; empty if there is no such file. */
    default Optional<byte[]> read(String name) throws IOException {
        try (InputStream in = open(name)) {
            return Optional.of(in.readAllBytes());
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    static String state(long bytes, long modifiedMillis) {
        return bytes + "@" + modifiedMillis;
    }
}
