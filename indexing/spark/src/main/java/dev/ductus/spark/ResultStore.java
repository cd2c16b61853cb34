package dev.ductus.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import dev.ductus.document.batch.ResultDigest;
import dev.ductus.document.common.Sha256;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The output folder. Its files are whole or absent, whenever an executor dies. */
final class ResultStore {
    static final String FAILURES = "_failures.jsonl";
    /**
     * The folder for files that are being written and for the parts of long documents. Only an interrupted job leaves
     * it behind.
     */
    static final String WORK = ".ductus/work";

    private static final int FORMAT_VERSION = 1;
    private static final Gson GSON = new Gson();

    private final Path folder;
    private final FileSystem files;

    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /**
     * The record of one input's results.
     *
     * @param stamp empty until they are whole
     * @param digests for each file, the digests of the contents that Ductus has given it
     */
    private record Entry(
            int formatVersion,
            String stamp,
            List<String> files,
            @Nullable Map<String, List<String>> digests) {}

    ResultStore(Path folder, Configuration hadoop) throws IOException {
        this.folder = folder;
        files = fileSystem(folder, hadoop);
    }

    /**
     * A path's file system, without the checksum files that Hadoop writes beside local files. It cannot name them for a
     * file with a colon.
     */
    static FileSystem fileSystem(Path path, Configuration hadoop) throws IOException {
        FileSystem system = path.getFileSystem(hadoop);
        return system instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : system;
    }

    /** The path of a result. A colon in the name is not taken for the end of a URI scheme. */
    Path path(String name) {
        return new Path(folder, new Path(null, null, name));
    }

    boolean exists(String name) throws IOException {
        return files.exists(path(name));
    }

    void write(String name, Content content) throws IOException {
        commit(stage(content), name);
    }

    /**
     * Writes an input's results, apart from those whose place holds a file that Ductus did not write or that has
     * changed since. Returns the names of those.
     *
     * @param stamp to record once all are in place; empty if the input is not done
     */
    List<String> writeResults(SourceFile source, String stamp, Map<String, Content> results, boolean force)
            throws IOException {
        Map<String, List<String>> digests =
                new LinkedHashMap<>(entryOf(source).map(Entry::digests).orElse(Map.of()));
        Map<String, Path> staged = new LinkedHashMap<>();
        for (Map.Entry<String, Content> result : results.entrySet()) {
            String name = result.getKey();
            Path partial = stage(result.getValue());
            String existing =
                    exists(name) && files.getFileStatus(path(name)).isFile() ? Sha256.of(files.open(path(name))) : null;
            List<String> toRecord = ResultDigest.toRecord(
                    Sha256.of(files.open(partial)),
                    existing,
                    Objects.requireNonNullElse(digests.get(name), List.of()),
                    force);
            if (!toRecord.isEmpty()) {
                digests.put(name, toRecord);
                staged.put(name, partial);
            }
        }
        if (!force && !stamp.isEmpty() && isDone(source, stamp)) {
            // Another attempt at the same task has finished meanwhile.
            return List.of();
        }
        record(source, "", results.keySet(), digests);
        for (Map.Entry<String, Path> file : staged.entrySet()) {
            commit(file.getValue(), file.getKey());
        }
        if (!stamp.isEmpty()) {
            record(source, stamp, results.keySet(), digests);
        }
        return results.keySet().stream()
                .filter(name -> !staged.containsKey(name))
                .toList();
    }

    private Path stage(Content content) throws IOException {
        Path partial = path(WORK + "/" + UUID.randomUUID() + ".part");
        try (OutputStream out = files.create(partial)) {
            content.writeTo(out);
        }
        return partial;
    }

    private void commit(Path partial, String name) throws IOException {
        Path target = path(name);
        files.mkdirs(target.getParent());
        if (files.exists(target) && files.getFileStatus(target).isDirectory()) {
            throw new IOException(target + " was not written: a folder is in the way");
        }
        Replacement.move(files, partial, target);
    }

    boolean isDone(SourceFile source, String stamp) throws IOException {
        Entry entry = entryOf(source).orElse(null);
        if (entry == null || !stamp.equals(entry.stamp())) {
            return false;
        }
        for (String file : entry.files()) {
            if (!exists(file)) {
                return false;
            }
        }
        return true;
    }

    private Optional<Entry> entryOf(SourceFile source) throws IOException {
        try (Reader in = new InputStreamReader(files.open(path(recordOf(source))), UTF_8)) {
            return Optional.ofNullable(GSON.fromJson(in, Entry.class))
                    .filter(entry -> entry.formatVersion() == FORMAT_VERSION && entry.files() != null);
        } catch (FileNotFoundException | JsonParseException e) {
            return Optional.empty();
        }
    }

    private void record(SourceFile source, String stamp, Collection<String> results, Map<String, List<String>> digests)
            throws IOException {
        write(
                recordOf(source),
                out -> out.write(GSON.toJson(new Entry(FORMAT_VERSION, stamp, List.copyOf(results), digests))
                        .getBytes(UTF_8)));
    }

    void finish(List<Failure> failures) throws IOException {
        write(FAILURES, out -> {
            for (Failure failure : failures) {
                out.write((failure.json() + "\n").getBytes(UTF_8));
            }
        });
        files.delete(path(WORK), true);
    }

    private static String recordOf(SourceFile source) {
        return ".ductus/done/" + source.name() + ".json";
    }
}
