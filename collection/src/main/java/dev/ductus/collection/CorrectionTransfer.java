package dev.ductus.collection;

import dev.ductus.collection.correction.Corrections;
import dev.ductus.collection.correction.PageLikeness;
import dev.ductus.collection.store.StoredPage;
import dev.ductus.document.Page;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Carries corrections over to a scan that has replaced another. A file changes when its metadata is edited or a page is
 * inserted, while its pages stay what they were.
 */
record CorrectionTransfer(Result earlier, Result later, Messages messages) {

    /** Returns whether each of the earlier pages is still in its place. */
    boolean run() throws IOException {
        boolean unmoved = earlier.record().pageNumbers().equals(later.record().pageNumbers());
        for (int number : earlier.record().pageNumbers()) {
            Corrections corrections = earlier.corrections(number);
            if (corrections.active().isEmpty()) {
                unmoved = unmoved && isAt(number, corrections, number);
                continue;
            }
            OptionalInt found = find(number, corrections);
            unmoved &= found.equals(OptionalInt.of(number));
            if (found.isPresent()) {
                later.stores()
                        .corrections()
                        .update(later.scan(), found.getAsInt(), own -> own.mergedWith(corrections.history()));
            } else {
                messages.warning(
                        earlier.source() + " is another scan now. The corrections of its earlier page " + number
                                + " stay in " + earlier.stores().corrections().describe(earlier.scan(), number)
                                + ", and count wherever that scan is read again");
            }
        }
        return unmoved;
    }

    private OptionalInt find(int number, Corrections corrections) throws IOException {
        List<Integer> nearestFirst = later.record().pageNumbers().stream()
                .sorted(Comparator.comparingInt(other -> Math.abs(other - number)))
                .toList();
        for (int other : nearestFirst) {
            if (isAt(number, corrections, other)) {
                return OptionalInt.of(other);
            }
        }
        return OptionalInt.empty();
    }

    private boolean isAt(int number, Corrections corrections, int laterNumber) throws IOException {
        Optional<StoredPage> old = earlier.stores().pages().get(earlier.scan(), number);
        Page fresh = later.reading(laterNumber).page();
        return old.isPresent()
                && (old.get().kind() == StoredPage.Kind.UNPLACED
                        ? PageLikeness.areOfOneText(old.get().page(), fresh)
                        : PageLikeness.areOfOnePage(old.get().page(), corrections, fresh));
    }
}
