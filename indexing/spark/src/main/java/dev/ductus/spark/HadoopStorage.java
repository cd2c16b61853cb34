package dev.ductus.spark;

import dev.ductus.collection.Stores;
import dev.ductus.collection.intake.ResultFolders;
import dev.ductus.collection.store.Content;
import dev.ductus.collection.store.Storage;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A folder of results on any of Hadoop's file systems. */
record HadoopStorage(Path folder, FileSystem files) implements Storage {

    /** The folder for files that are being written. Only an interrupted job leaves any behind. */
    static final String WORK = ".ductus/work";

    /** The parts of a folder of results. A local one has the locks that the command line respects. */
    static Stores stores(Path folder, Configuration hadoop) throws IOException {
        return LocalFile.of(folder)
                .map(ResultFolders::stores)
                .orElse(new Stores(new HadoopStorage(folder, fileSystem(folder, hadoop))));
    }

    /**
     * A path's file system, without the checksum files that Hadoop writes beside local files. It cannot name them for a
     * file with a colon.
     */
    static FileSystem fileSystem(Path path, Configuration hadoop) throws IOException {
        FileSystem system = path.getFileSystem(hadoop);
        return system instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : system;
    }

    @Override
    public Optional<String> state(String name) throws IOException {
        try {
            FileStatus found = files.getFileStatus(path(name));
            return Optional.of(
                    found.isFile() ? Storage.state(found.getLen(), found.getModificationTime()) : NOT_A_FILE);
        } catch (FileNotFoundException e) {
            return Optional.empty();
        }
    }

    @Override
    public boolean isFolder(String name) throws IOException {
        return state(name).equals(Optional.of(NOT_A_FILE));
    }

    @Override
    public InputStream open(String name) throws IOException {
        try {
            return files.open(path(name));
        } catch (FileNotFoundException e) {
            throw (IOException) new NoSuchFileException(describe(name)).initCause(e);
        }
    }

    @Override
    public Staged stage(Content content) throws IOException {
        Path partial = path(WORK + "/" + UUID.randomUUID() + ".part");
        try (OutputStream out = files.create(partial)) {
            content.writeTo(out);
        }
        return new Staged() {
            @Override
            public InputStream open() throws IOException {
                return files.open(partial);
            }

            @Override
            public void commit(String name) throws IOException {
                if (isFolder(name)) {
                    throw new IOException("a folder is in the way");
                }
                files.mkdirs(path(name).getParent());
                Replacement.move(files, partial, path(name));
            }

            @Override
            public void close() throws IOException {
                files.delete(partial, false);
            }
        };
    }

    @Override
    public void delete(String name) throws IOException {
        files.delete(path(name), false);
    }

    @Override
    public List<String> list(String below, int depth) throws IOException {
        List<String> names = new ArrayList<>();
        if (depth > 0 && files.exists(path(below))) {
            for (FileStatus entry : files.listStatus(path(below))) {
                String name =
                        (below.isEmpty() ? "" : below + "/") + entry.getPath().getName();
                names.addAll(entry.isDirectory() ? list(name, depth - 1) : List.of(name));
            }
        }
        return names;
    }

    @Override
    public <T> T withLocalFile(String name, Use<T> use) throws IOException {
        try (LocalFile file = new LocalFile(path(name), files.getConf())) {
            return use.apply(file.path());
        }
    }

    /** These file systems have no lock that ends with its process. */
    @Override
    public Closeable lock(String name, Runnable beforeWaiting) {
        return () -> {};
    }

    @Override
    public String describe(String name) {
        return path(name).toString();
    }

    /** A colon in the name is not taken for the end of a URI scheme. */
    private Path path(String name) {
        return name.isEmpty() ? folder : new Path(folder, new Path(null, null, name));
    }
}
