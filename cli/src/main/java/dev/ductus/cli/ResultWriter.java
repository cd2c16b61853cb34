package dev.ductus.cli;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.batch.ResultDigest;
import dev.ductus.document.common.Sha256;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes files into a folder, and leaves alone any file there that Ductus did not write or that has changed since. */
final class ResultWriter {
    private final Path folder;
    private final boolean force;
    private final Ledger ledger;

    /** Opens a folder for results, and makes it if it is missing. With {@code force}, any file is replaced. */
    ResultWriter(Path folder, boolean force) throws IOException {
        this.folder = folder;
        this.force = force;
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            if (!Files.isWritable(folder)) {
                throw new AccessDeniedException(folder.toString());
            }
            ledger = new Ledger(folder);
        } catch (IOException e) {
            throw new IOException(folder + ": cannot be used for results: " + UnreadableException.describe(e), e);
        }
    }

    Ledger ledger() {
        return ledger;
    }

    /** Writes a file that is the whole result of a command, and fails if it must be left alone. */
    void write(String file, AtomicFile.Content content) throws IOException {
        if (!write(folder.resolve(file), "", "", Map.of(file, content)).isEmpty()) {
            throw new IOException(ResultDigest.leftAlone(folder.resolve(file)));
        }
    }

    /**
     * Writes an input's files and records them. Returns those that were left alone.
     *
     * @param stamp to record once all are in place; empty if the input is not done
     */
    List<Path> write(Path input, String name, String stamp, Map<String, AtomicFile.Content> contents)
            throws IOException {
        Map<String, AtomicFile> staged = new LinkedHashMap<>();
        Map<String, List<String>> digests = new LinkedHashMap<>();
        List<Path> leftAlone = new ArrayList<>();
        try {
            for (Map.Entry<String, AtomicFile.Content> content : contents.entrySet()) {
                Path target = folder.resolve(content.getKey());
                AtomicFile file = new AtomicFile(target);
                staged.put(content.getKey(), file);
                List<String> toRecord = stage(content.getKey(), file, content.getValue());
                if (toRecord.isEmpty()) {
                    leftAlone.add(target);
                } else {
                    digests.put(content.getKey(), toRecord);
                }
            }
            Stream<String> earlier = ledger.of(input).stream()
                    .flatMap(entry -> entry.files().stream())
                    .filter(file -> Files.exists(folder.resolve(file)));
            List<String> files = Stream.concat(earlier, contents.keySet().stream())
                    .distinct()
                    .toList();
            // The files are recorded before they appear, so that those of an interrupted run are known to be Ductus's.
            ledger.append(input, name, "", files, digests);
            for (Map.Entry<String, AtomicFile> file : staged.entrySet()) {
                if (digests.containsKey(file.getKey())) {
                    commit(file.getKey(), file.getValue());
                }
            }
            if (!stamp.isEmpty()) {
                ledger.append(input, name, stamp, files, Map.of());
            }
            return leftAlone;
        } finally {
            for (AtomicFile file : staged.values()) {
                file.close();
            }
        }
    }

    private List<String> stage(String name, AtomicFile file, AtomicFile.Content content) throws IOException {
        Path target = folder.resolve(name);
        try {
            if (Files.isDirectory(target)) {
                throw new IOException("a folder is in the way");
            }
            String fresh = Sha256.of(Files.newInputStream(file.stage(content)));
            // A link or a pipe is the user's, whatever it leads to.
            String existing = Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS)
                    ? Sha256.of(Files.newInputStream(target))
                    : Files.exists(target, LinkOption.NOFOLLOW_LINKS) ? "" : null;
            return ResultDigest.toRecord(fresh, existing, ledger.digestsOf(name), force);
        } catch (IOException | RuntimeException e) {
            throw notWritten(name, e);
        }
    }

    private void commit(String name, AtomicFile file) throws IOException {
        try {
            file.commit();
        } catch (IOException e) {
            throw notWritten(name, e);
        }
    }

    private IOException notWritten(String name, Exception cause) {
        return new IOException(
                folder.resolve(name) + " was not written: " + UnreadableException.describe(cause), cause);
    }
}
