package dev.ductus.collection;

import dev.ductus.collection.store.Content;
import dev.ductus.collection.store.NotWrittenException;
import dev.ductus.collection.store.OwnFile;
import dev.ductus.collection.store.ResultRecord;
import dev.ductus.collection.store.Storage;
import dev.ductus.collection.store.StoredJson;
import dev.ductus.document.common.IgnoredNames;
import dev.ductus.document.common.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a result's files, and leaves alone any file that Ductus did not write or that has changed since. */
final class OwnFiles {

    private final Stores stores;
    private final Storage files;
    private final Consumer<String> warnings;

    OwnFiles(Stores stores, Consumer<String> warnings) {
        this.stores = stores;
        this.warnings = warnings;
        files = stores.files();
    }

    /** Writes the files and then the record, which it returns with the files and the given stamps. */
    ResultRecord write(ResultRecord record, Map<String, Content> contents, ResultRecord.Stamps stamps, boolean force)
            throws IOException {
        Map<String, OwnFile> own = new TreeMap<>(record.files());
        Map<String, Storage.Staged> staged = new LinkedHashMap<>();
        Map<String, String> fresh = new HashMap<>();
        try {
            for (Map.Entry<String, Content> content : contents.entrySet()) {
                String name = content.getKey();
                staged.put(name, stage(name, content.getValue()));
                String digest =
                        Sha256.of(Objects.requireNonNull(staged.get(name)).open());
                if (force || mayReplace(name, digest, own.get(name))) {
                    fresh.put(name, digest);
                    own.merge(name, new OwnFile(List.of(digest), ""), OwnFiles::either);
                } else {
                    warnings.accept(leftAlone(files.describe(name)));
                }
            }
            // The files are recorded before they appear, so that those of an interrupted run are known to be Ductus's.
            stores.records().save(record.withFiles(own, ResultRecord.Stamps.NONE));
            for (Map.Entry<String, String> file : fresh.entrySet()) {
                commit(file.getKey(), Objects.requireNonNull(staged.get(file.getKey())));
                own.put(
                        file.getKey(),
                        new OwnFile(
                                List.of(file.getValue()),
                                files.state(file.getKey()).orElse("")));
            }
            ResultRecord written = record.withFiles(own, stamps);
            stores.records().save(written);
            return written;
        } finally {
            for (Storage.Staged file : staged.values()) {
                file.close();
            }
        }
    }

    /** Deletes those of a record's files that are picked and unchanged. Returns the record without any that were picked. */
    ResultRecord delete(ResultRecord record, Predicate<String> picked) throws IOException {
        Map<String, OwnFile> kept = new TreeMap<>();
        for (Map.Entry<String, OwnFile> file : record.files().entrySet()) {
            if (!picked.test(file.getKey())) {
                kept.put(file.getKey(), file.getValue());
            } else if (file.getValue().isUnchanged(files, file.getKey())) {
                files.delete(file.getKey());
            }
        }
        return record.withFiles(kept, record.stamps());
    }

    /** Moves a record's changed files in among the corrections, since their names no longer stand for its scan. */
    void setAsideChanged(ResultRecord record) throws IOException {
        for (Map.Entry<String, OwnFile> file : record.files().entrySet()) {
            String name = file.getKey();
            if (files.state(name)
                            .filter(state -> !state.equals(Storage.NOT_A_FILE))
                            .isPresent()
                    && !file.getValue().isUnchanged(files, name)) {
                String aside = IgnoredNames.CORRECTIONS + "/set-aside/"
                        + Sha256.of(files.open(name)).substring(0, Sha256.SHORT_LENGTH) + "/" + name;
                StoredJson.write(files, aside, out -> {
                    try (InputStream in = files.open(name)) {
                        in.transferTo(out);
                    }
                });
                files.delete(name);
                warnings.accept(files.describe(name)
                        + " was edited for a scan that no longer has that name, and is now " + files.describe(aside));
            }
        }
    }

    private static String leftAlone(String file) {
        return file
                + " is left as it is, since it has changed or is not on record as written by Ductus (--force replaces it)";
    }

    private boolean mayReplace(String name, String fresh, @Nullable OwnFile recorded) throws IOException {
        Optional<String> state = files.state(name);
        // A folder in the way is reported when the file is committed.
        return state.isEmpty()
                || files.isFolder(name)
                || (recorded != null && recorded.isUnchanged(files, name))
                || (!state.get().equals(Storage.NOT_A_FILE)
                        && Sha256.of(files.open(name)).equals(fresh));
    }

    private static OwnFile either(OwnFile old, OwnFile fresh) {
        return new OwnFile(
                Stream.concat(old.digests().stream(), fresh.digests().stream())
                        .distinct()
                        .toList(),
                "");
    }

    private Storage.Staged stage(String name, Content content) throws NotWrittenException {
        try {
            return files.stage(content);
        } catch (IOException | RuntimeException e) {
            throw new NotWrittenException(
                    files.describe(name),
                    e instanceof UncheckedIOException ? (IOException) Objects.requireNonNull(e.getCause()) : e);
        }
    }

    private void commit(String name, Storage.Staged file) throws NotWrittenException {
        try {
            file.commit(name);
        } catch (IOException e) {
            throw new NotWrittenException(files.describe(name), e);
        }
    }
}
