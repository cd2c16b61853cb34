package dev.ductus.review;

import dev.ductus.collection.Messages;
import dev.ductus.collection.Stores;
import dev.ductus.collection.correction.CorrectionStore;
import dev.ductus.collection.intake.ResultFolders;
import dev.ductus.collection.intake.Selection;
import dev.ductus.collection.volume.Catalogue;
import dev.ductus.collection.volume.ScanFinder;
import dev.ductus.document.UnreadableException;
import dev.ductus.search.embedded.ResultIndex;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the shelf and the index up to date with a folder of results, which other processes may write to. */
final class Library implements Closeable {

    private static final long POLL_SECONDS = 3;

    private final ReviewOptions options;
    private final Messages messages;
    private final ResultFolders opener;
    private final ResultIndex index;
    private final ScheduledExecutorService background = Executors.newSingleThreadScheduledExecutor();
    private final CompletableFuture<Void> loaded = new CompletableFuture<>();
    private final Set<Selection.Chosen> unwritten = Collections.newSetFromMap(new ConcurrentHashMap<>());
    private final Object indexing = new Object();

    private @Nullable Selection selection;
    private Set<Path> roots = Set.of();
    private String seen = "";
    private boolean corrected;
    private volatile Shelf shelf;
    private volatile @Nullable Shelf indexed;
    private volatile double indexedShare;

    Library(ReviewOptions options, Messages messages) throws IOException {
        this.options = options;
        this.messages = messages;
        opener = new ResultFolders(options.encoding(), messages);
        index = new ResultIndex(options.results());
        shelf = new Shelf(List.of(), messages);
    }

    /** Loads the collection in the background, and from then on follows it. */
    @SuppressWarnings("FutureReturnValueIgnored") // The work reports its own failures.
    void follow(ScanFinder scans) {
        background.scheduleWithFixedDelay(() -> poll(scans), 0, POLL_SECONDS, TimeUnit.SECONDS);
    }

    /** Waits for the first loading. */
    Shelf shelf() throws IOException {
        try {
            loaded.join();
        } catch (CompletionException e) {
            throw new IOException(UnreadableException.describe(Objects.requireNonNull(e.getCause())), e);
        }
        synchronized (this) {
            if (corrected) {
                Map<Stores, CorrectionStore.Listing> listings = new HashMap<>();
                for (Stores stores : shelf.results().stream()
                        .map(chosen -> chosen.result().stores())
                        .distinct()
                        .toList()) {
                    listings.put(stores, stores.corrections().list());
                }
                shelf = new Shelf(
                        shelf.results().stream()
                                .map(chosen -> chosen.with(Objects.requireNonNull(
                                        listings.get(chosen.result().stores()))))
                                .toList(),
                        messages);
                corrected = false;
            }
            return shelf;
        }
    }

    /** The shelf without the latest corrections in its summaries, which is enough to find a page. */
    Shelf pages() throws IOException {
        return loaded.isDone() && !loaded.isCompletedExceptionally() ? shelf : shelf();
    }

    /** The share of the pages that the first indexing has done; empty once it has ended. */
    Optional<Double> firstIndexing() {
        return indexed == null ? Optional.of(indexedShare) : Optional.empty();
    }

    /** The index, with every correction that has been stored. */
    ResultIndex index() throws IOException {
        synchronized (indexing) {
            Shelf current = shelf();
            if (!current.equals(indexed)) {
                index.update(current.results(), messages, share -> indexedShare = share);
                indexed = current;
            }
            return index;
        }
    }

    /** Takes note of a correction that has been stored. The result's files follow in the background. */
    synchronized void corrected(Selection.Chosen chosen) {
        corrected = true;
        unwritten.add(chosen);
    }

    /** Writes the files that are still behind their corrections. */
    void flush(ScanFinder scans) {
        for (Selection.Chosen chosen : List.copyOf(unwritten)) {
            unwritten.remove(chosen);
            try {
                boolean showsScan = chosen.result().record().files().keySet().stream()
                        .anyMatch(file -> file.matches("(?s).*\\.(pdf|html)"));
                opener.refresh(
                        chosen.root(),
                        chosen.result().name(),
                        options.input(),
                        showsScan ? scan(chosen, scans) : Optional.empty());
            } catch (IOException e) {
                messages.warning(e.getMessage() + "; the correction itself is stored");
            }
        }
    }

    @Override
    public void close() throws IOException {
        background.shutdown();
        try (index) {
            if (selection != null) {
                selection.close();
            }
        }
    }

    private Optional<Path> scan(Selection.Chosen chosen, ScanFinder scans) {
        try {
            return Optional.of(scans.find(chosen));
        } catch (IOException e) {
            messages.warning(String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    private void poll(ScanFinder scans) {
        try {
            flush(scans);
            if (!loaded.isDone() || !mark().equals(seen)) {
                load();
                index();
            }
        } catch (IOException | RuntimeException e) {
            loaded.completeExceptionally(e);
            messages.problem(options.results() + ": " + UnreadableException.describe(e));
        }
    }

    private void load() throws IOException {
        roots = Stream.concat(roots.stream(), ResultFolders.enclosing(options.results()).stream())
                .collect(Collectors.toSet());
        seen = mark();
        Selection fresh = new Selection(List.of(options.results()), Optional.empty(), opener);
        Catalogue catalogue = new Catalogue(options.encoding(), messages);
        Shelf next = new Shelf(fresh.results().stream().map(catalogue::describe).toList(), messages);
        roots = Stream.concat(roots.stream(), next.results().stream().map(Selection.Chosen::root))
                .collect(Collectors.toSet());
        synchronized (this) {
            // A correction may have been stored while the folder was being listed.
            corrected = loaded.isDone();
            shelf = next;
        }
        if (selection != null) {
            selection.close();
        }
        selection = fresh;
        loaded.complete(null);
    }

    private String mark() {
        return roots.stream().sorted().map(ResultFolders::changeMark).collect(Collectors.joining());
    }
}
