package dev.ductus.collection.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.collection.Assignment;
import dev.ductus.collection.Export;
import dev.ductus.collection.Messages;
import dev.ductus.collection.ResultFolder;
import dev.ductus.collection.ResultWriter;
import dev.ductus.collection.Stores;
import dev.ductus.collection.correction.CorrectionStore;
import dev.ductus.collection.store.Content;
import dev.ductus.collection.store.FolderLock;
import dev.ductus.collection.store.LocalStorage;
import dev.ductus.collection.store.RecordStore;
import dev.ductus.collection.store.ResultRecord;
import dev.ductus.collection.store.Storage;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.IgnoredNames;
import dev.ductus.document.format.OutputOptions;
import dev.ductus.document.input.InputOptions;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Opens folders of results. */
public record ResultFolders(Charset encoding, Messages messages) {

    private static final String LOCK = ".ductus/lock";
    private static final String WORK = ".ductus/work";
    private static final String CORRECTING = ".ductus/correcting";

    /** The folder of results that holds a path, if any does. */
    public static Optional<Path> enclosing(Path path) {
        return Stream.iterate(path.toAbsolutePath().normalize(), Objects::nonNull, Path::getParent)
                .filter(folder -> Stream.of(RecordStore.FOLDER, EarlierRecords.LEDGER, EarlierRecords.SPARK)
                        .anyMatch(name -> Files.exists(folder.resolve(name))))
                .findFirst();
    }

    /** Opens a folder to write results into, and makes it if it is missing. A second writer waits for the first. */
    public ResultFolder forWriting(Path folder) throws IOException {
        try {
            if (!Files.isWritable(Files.isDirectory(folder) ? folder : Files.createDirectories(folder))) {
                throw new AccessDeniedException(folder.toString());
            }
        } catch (IOException e) {
            throw new IOException(folder + ": cannot be used for results: " + UnreadableException.describe(e), e);
        }
        Stores stores = stores(folder);
        ResultFolder results = forWriting(stores);
        ((LocalStorage) stores.files()).clearWork();
        return results;
    }

    /** As {@link #forWriting(Path)}, on any file system. */
    public ResultFolder forWriting(Stores stores) throws IOException {
        Closeable lock = stores.files()
                .lock(
                        LOCK,
                        () -> messages.warning(
                                stores.files().describe("") + ": another run is writing there; waiting until it ends"));
        try {
            ResultFolder folder = new ResultFolder(stores, lock, messages);
            bringUpToDate(folder);
            return folder;
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** Opens a folder for writing only if no other run is writing there, and takes nothing in. */
    public Optional<ResultFolder> ifFree(Path folder) throws IOException {
        Optional<FolderLock> lock =
                Files.isWritable(folder) ? FolderLock.ifFree(folder.resolve(LOCK)) : Optional.empty();
        try {
            return lock.isPresent()
                    ? Optional.of(new ResultFolder(stores(folder), lock.get(), messages))
                    : Optional.empty();
        } catch (IOException | RuntimeException e) {
            lock.orElseThrow().close();
            throw e;
        }
    }

    /**
     * Writes the files that a result has again, with its corrections. If another run is writing into the folder, that is
     * left to the next one.
     */
    public void refresh(Path folder, String name, InputOptions input, Optional<Path> scanFile) throws IOException {
        Optional<FolderLock> free = FolderLock.ifFree(folder.resolve(LOCK));
        if (free.isEmpty()) {
            return;
        }
        FolderLock lock = free.get();
        try (lock) {
            Stores stores = stores(folder);
            Optional<ResultRecord> record = stores.records().get(name);
            if (record.isPresent()) {
                String stated = record.get().stamps().alternatives();
                OutputOptions options = new OutputOptions(
                        input,
                        stated.isEmpty()
                                ? OutputOptions.Alternatives.AUTO
                                : OutputOptions.Alternatives.valueOf(stated));
                new ResultWriter(stores, new Export(Set.of(), options, false), messages)
                        .write(Assignment.of(record.get()), List.of(), scanFile, "");
            }
        }
    }

    /** A text that changes whenever anything is written into a folder of results, which is quick to ask for. */
    public static String changeMark(Path folder) {
        return Stream.of(WORK, CORRECTING, IgnoredNames.CORRECTIONS)
                .map(name -> folder.resolve(name).toFile().lastModified())
                .toList()
                .toString();
    }

    /** Opens a folder with no lock, after taking in its edited files unless another run is writing there. */
    public ResultFolder forReading(Path folder) throws IOException {
        Optional<ResultFolder> free = ifFree(folder);
        if (free.isEmpty()) {
            return asItIs(folder);
        }
        try (ResultFolder results = free.get()) {
            bringUpToDate(results);
            return results;
        }
    }

    /** Opens a folder as it is, with no lock. */
    ResultFolder asItIs(Path folder) throws IOException {
        return new ResultFolder(stores(folder), () -> {}, messages);
    }

    /** Opens a folder whose records are kept in another, since it is not Ductus's to write in. Its corrections are copied there. */
    ResultFolder withStateIn(Path folder, Path temporary) throws IOException {
        Storage files = stores(folder).files();
        Storage state = stores(temporary).files();
        for (String name : files.list(IgnoredNames.CORRECTIONS, 1)) {
            state.write(name, Content.of(new String(files.read(name).orElseThrow(), UTF_8)));
        }
        return new ResultFolder(new Stores(files, state, new CorrectionStore(state)), () -> {}, messages);
    }

    /** Migrates an earlier release's results, and takes in the edited files that lie beside results. */
    void bringUpToDate(ResultFolder folder) throws IOException {
        Intake intake = takeOwnFiles(folder);
        Set<String> places = new TreeSet<>();
        folder.results().forEach(result -> places.add(result.folder()));
        List<String> others = new ArrayList<>();
        for (String place : places) {
            folder.stores().files().list(place, 1).stream()
                    .filter(name ->
                            ResultFile.isNameOfOne(name) && !IgnoredNames.contains(name.replaceFirst(".*/", "")))
                    .forEach(others::add);
        }
        others.removeIf(name -> folder.owner(name).isPresent());
        new Adoption(folder, intake, encoding, messages).takeAll(others, false);
    }

    Intake takeOwnFiles(ResultFolder folder) throws IOException {
        if (Migration.isNeeded(folder.stores())) {
            new Migration(folder, encoding, messages).run();
        }
        Intake intake = new Intake(folder, encoding, messages);
        intake.takeOwnFiles();
        return intake;
    }

    /** Corrections have a folder of their own to be staged in, since they are written while another process holds the lock. */
    public static Stores stores(Path folder) {
        Storage storage = new LocalStorage(folder, folder.resolve(WORK));
        return new Stores(storage, storage, new CorrectionStore(new LocalStorage(folder, folder.resolve(CORRECTING))));
    }
}
