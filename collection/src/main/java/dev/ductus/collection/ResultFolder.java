package dev.ductus.collection;

import dev.ductus.collection.store.Content;
import dev.ductus.collection.store.OwnFile;
import dev.ductus.collection.store.ResultRecord;
import dev.ductus.collection.store.ScanRef;
import dev.ductus.document.common.Sha256;
import dev.ductus.document.format.Format;
import dev.ductus.document.input.FileKind;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All the results of a folder, and their names. Any number of threads may share one. */
public final class ResultFolder implements Closeable {

    private final Stores stores;
    private final Messages messages;
    private final Closeable lock;
    private final Map<String, ResultRecord> byName = new HashMap<>();
    private final Map<String, String> namesByPlace = new HashMap<>();
    private final Map<String, Set<String>> namesByScan = new HashMap<>();
    private final Map<String, String> namesByFile = new HashMap<>();
    private final ResultNames names = new ResultNames();
    /** The names that this run has given out, none of which passes to another of its inputs. */
    private final Set<String> assigned = new HashSet<>();

    /** Closing the folder closes {@code lock}. */
    public ResultFolder(Stores stores, Closeable lock, Messages messages) throws IOException {
        this.stores = stores;
        this.lock = lock;
        this.messages = messages;
        stores.records().all(messages::warning).forEach(this::put);
    }

    public Stores stores() {
        return stores;
    }

    /** The results that have pages, in order. */
    public synchronized List<Result> results() {
        return Result.inOrder(byName.values().stream()
                .filter(record -> !record.pages().isEmpty())
                .map(record -> new Result(stores, record))
                .toList());
    }

    public synchronized List<ResultRecord> records() {
        return List.copyOf(byName.values());
    }

    public synchronized Optional<ResultRecord> named(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    public synchronized Optional<ResultRecord> atPlace(String place) {
        return Optional.ofNullable(namesByPlace.get(place)).map(byName::get);
    }

    public synchronized List<ResultRecord> ofScan(String id) {
        return namesByScan.getOrDefault(id, Set.of()).stream()
                .map(byName::get)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The record that lists a file as its own. */
    public synchronized Optional<ResultRecord> owner(String file) {
        return Optional.ofNullable(namesByFile.get(file)).map(byName::get);
    }

    /** Identifies a file by its content, which is read unless the file is known in its present state. */
    public ScanRef identify(Path file) throws IOException {
        String place = ScanRef.placeOf(file);
        String state = ScanRef.stateOf(file);
        Optional<String> known = knownDigest(place, state);
        String id = known.isPresent() ? known.get() : Sha256.of(Files.newInputStream(file));
        return new ScanRef(id, String.valueOf(file.getFileName()), place, place, state);
    }

    public Optional<String> knownDigest(String place, String state) {
        return atPlace(place)
                .map(ResultRecord::scan)
                .filter(scan -> scan.state().equals(state) && !scan.digest().isEmpty())
                .map(ScanRef::id);
    }

    /**
     * Gives a scan its name: that of the result for its place, else the one that it had before it was moved, else a free one.
     *
     * @param wanted the names that it may take, the best first and without end
     * @param isAllowed refuses names whose files must not be written
     * @param hasMoved whether an earlier record's scan has left its place for this one
     * @param keepsName whether a scan that has moved keeps its name, rather than take the wanted one
     */
    public synchronized Assignment assign(
            ScanRef scan,
            Stream<String> wanted,
            Predicate<String> isAllowed,
            Predicate<ScanRef> hasMoved,
            boolean keepsName) {
        List<ResultRecord> moved = new ArrayList<>(ofScan(scan.id()).stream()
                .filter(record -> !assigned.contains(record.name()))
                .filter(record -> scan.place().isEmpty()
                        ? record.scan().place().isEmpty()
                        : !record.scan().place().equals(scan.place()) && hasMoved.test(record.scan()))
                .toList());
        Optional<ResultRecord> here = atPlace(scan.place()).filter(record -> !assigned.contains(record.name()));
        boolean stayed =
                here.filter(record -> record.scan().id().equals(scan.id())).isPresent();
        if (here.isPresent() && !isAllowed.test(here.get().name())) {
            here.filter(any -> stayed).ifPresent(moved::add);
            here = Optional.empty();
        }
        ResultRecord record;
        if (keepsName && !stayed && !moved.isEmpty()) {
            record = moved.get(0);
        } else if (here.isPresent()) {
            record = here.get();
        } else {
            Set<String> own = moved.stream().map(ResultRecord::name).collect(Collectors.toSet());
            String name = wanted.filter(one -> (own.contains(one) || names.isFree(one)) && isAllowed.test(one))
                    .findFirst()
                    .orElseThrow();
            record = byName.getOrDefault(name, ResultRecord.empty(name, scan));
        }
        moved.remove(record);
        List<ResultRecord> retired = keepsName ? List.of() : moved;
        retired.forEach(this::remove);

        boolean replaces = !record.scan().id().equals(scan.id());
        ResultRecord taken = replaces
                ? ResultRecord.empty(record.name(), scan).withFiles(record.files(), ResultRecord.Stamps.NONE)
                : record.withScan(scan);
        assigned.add(taken.name());
        put(taken);
        return new Assignment(taken, replaces ? record : null, retired);
    }

    /** As {@link #assign}, for a file among scans. It takes no name under which a result would replace a scan. */
    public Assignment assignFile(
            ScanRef scan, String relative, Set<Output> outputs, Predicate<ScanRef> hasMoved, boolean keepsName) {
        Predicate<String> replacesNoScan = name -> outputs.stream()
                .map(output -> name + output.format().ending())
                .noneMatch(file -> owner(file).isEmpty() && isScan(file));
        // Where scans and results were copied together, the originals are still in their places.
        Optional<ScanRef> original = atPlace(scan.place()).isPresent()
                ? Optional.empty()
                : ResultNames.forInput(relative, outputs)
                        .findFirst()
                        .flatMap(this::named)
                        .map(ResultRecord::scan);
        return assign(
                scan,
                ResultNames.forInput(relative, outputs),
                replacesNoScan,
                hasMoved.or(old ->
                        original.equals(Optional.of(old)) && old.folderName().equals(scan.folderName())),
                keepsName);
    }

    private boolean isScan(String file) {
        try {
            if (stores.files().state(file).isEmpty()) {
                return false;
            }
            try (InputStream in = stores.files().open(file)) {
                return FileKind.isNameOfScan(file) || FileKind.isContentOfScan(in);
            }
        } catch (IOException e) {
            return FileKind.isNameOfScan(file);
        }
    }

    /** Takes note of a record that has been saved. */
    public synchronized void put(ResultRecord record) {
        Optional.ofNullable(byName.get(record.name())).ifPresent(this::remove);
        byName.put(record.name(), record);
        names.reserve(record.name());
        if (!record.scan().place().isEmpty()) {
            namesByPlace.put(record.scan().place(), record.name());
        }
        namesByScan
                .computeIfAbsent(record.scan().id(), unseen -> new TreeSet<>())
                .add(record.name());
        record.files().keySet().forEach(file -> namesByFile.put(file, record.name()));
    }

    public void save(ResultRecord record) throws IOException {
        stores.records().save(record);
        put(record);
    }

    /**
     * Writes a file that belongs to no scan, such as an index page, and fails if it must be left alone.
     *
     * @param origin what it is made from, as {@link #originOf} gives it back
     */
    public void writeFile(String file, String origin, Content content, boolean force) throws IOException {
        Optional<ResultRecord> owner = owner(file);
        if (owner.map(own -> !own.pages().isEmpty())
                .orElseGet(() -> file.endsWith(Format.PDF.ending()) && isScan(file))) {
            throw new IOException(
                    stores.files().describe(file) + " was not written, since it is a scan or a scan's result");
        }
        ResultRecord record = ResultRecord.empty(ResultRecord.nameOfLoneFile(file), ScanRef.NONE)
                .withFiles(owner.map(ResultRecord::files).orElse(Map.of()), ResultRecord.Stamps.NONE);
        List<String> refusals = new ArrayList<>();
        put(new OwnFiles(stores, refusals::add)
                .write(record, Map.of(file, content), new ResultRecord.Stamps(origin, "", "", "", ""), force));
        if (!refusals.isEmpty()) {
            throw new IOException(refusals.get(0));
        }
    }

    /** What {@link #writeFile} was told that a file is made from. */
    public Optional<String> originOf(String file) {
        return named(ResultRecord.nameOfLoneFile(file))
                .map(record -> record.stamps().job())
                .filter(origin -> !origin.isEmpty());
    }

    /** Whether a file is one that Ductus wrote, and is still as it was written. */
    public boolean isOwn(String file) throws IOException {
        Optional<OwnFile> own = owner(file).map(record -> record.files().get(file));
        return own.isPresent() && own.get().isUnchanged(stores.files(), file);
    }

    public ResultWriter writer(Export export) {
        return new ResultWriter(stores, export, messages);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    /** The name stays taken for this run, since its files are deleted only later. */
    private void remove(ResultRecord record) {
        byName.remove(record.name());
        namesByPlace.remove(record.scan().place(), record.name());
        namesByScan.getOrDefault(record.scan().id(), new HashSet<>()).remove(record.name());
        record.files().keySet().forEach(file -> namesByFile.remove(file, record.name()));
    }
}
