package dev.ductus.collection;

import dev.ductus.collection.correction.Correction;
import dev.ductus.collection.correction.CorrectionStore;
import dev.ductus.collection.store.PageStore;
import dev.ductus.collection.store.RecordStore;
import dev.ductus.collection.store.ScanRef;
import dev.ductus.collection.store.Storage;
import dev.ductus.collection.store.StoredPage;
import dev.ductus.document.Page;
import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The parts of a folder of results. This is all that a task needs to read and write one result, with no view of the others.
 *
 * @param files the results that users see
 * @param state where the readings and records are: the same folder, unless that is not Ductus's to write in
 */
public record Stores(Storage files, Storage state, CorrectionStore corrections) {

    public Stores(Storage folder) {
        this(folder, folder, new CorrectionStore(folder));
    }

    /** Whether the records and corrections are kept elsewhere, and only until the command ends. */
    public boolean isTemporary() {
        return !state.equals(files);
    }

    public PageStore pages() {
        return new PageStore(state);
    }

    public RecordStore records() {
        return new RecordStore(state);
    }

    /** Those of some pages that are not stored as a stamp's models and settings read them. */
    public int[] unread(ScanRef scan, int[] numbers, String stamp, boolean needsBoxes) throws IOException {
        IntStream.Builder unread = IntStream.builder();
        for (int number : numbers) {
            if (pages().get(scan, number)
                    .filter(page -> page.serves(stamp, needsBoxes))
                    .isEmpty()) {
                unread.add(number);
            }
        }
        return unread.build().toArray();
    }

    /** Whether any of some stored pages did not fail. */
    public boolean hasAnyText(ScanRef scan, List<Integer> numbers) throws IOException {
        for (int number : numbers) {
            if (pages().get(scan, number)
                    .filter(stored -> stored.page().origin() != Page.Origin.FAILED)
                    .isPresent()) {
                return true;
            }
        }
        return false;
    }

    /** Copies a page's reading and corrections from a result, which may be of another folder, to a scan in this one. */
    public void copy(Result from, int number, ScanRef to, UnaryOperator<StoredPage> change) throws IOException {
        pages().put(to, change.apply(from.reading(number)));
        List<Correction> theirs = from.corrections(number).history();
        if (!theirs.isEmpty()) {
            corrections.update(to, number, own -> own.mergedWith(theirs));
        }
    }
}
