package dev.ductus.collection.store;

import dev.ductus.document.Page;
import dev.ductus.document.format.JsonEdits;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A page as it was read, with no corrections.
 *
 * @param stamp a digest of the models and settings that read it
 * @param earlierLines the {@linkplain JsonEdits#digest digests} of the lines of the readings that it replaced. An edited
 *     file from then is full of those lines, and they are no person's work.
 */
public record StoredPage(Page page, Kind kind, String stamp, Set<String> earlierLines) {

    /** Where a page comes from, which says when it is read again. */
    public enum Kind {
        /** Ductus read it, and reads it again with other models or settings. */
        READ,
        /** Some of it failed or ran out of time, so every run tries again. */
        UNFINISHED,
        /** It is a transcript or another program's result, which only {@code --force} replaces. */
        KEPT,
        /** It is known from plain text alone, so its boxes are made up. */
        UNPLACED
    }

    public StoredPage(Page page, Kind kind, String stamp) {
        this(page, kind, stamp, Set.of());
    }

    /** A page that Ductus has just read. {@code isFinal} says that another try could give no more. */
    public static StoredPage read(Page page, boolean isFinal, String stamp) {
        return new StoredPage(page, isFinal ? Kind.READ : Kind.UNFINISHED, stamp);
    }

    /** Whether the page need not be read with the models and settings of a stamp. */
    public boolean serves(String wanted, boolean needsBoxes) {
        return kind == Kind.KEPT
                || (stamp.equals(wanted) && (kind == Kind.READ || (kind == Kind.UNPLACED && !needsBoxes)));
    }

    /** The digests of the lines of this reading and of the earlier ones. */
    public Set<String> knownLines() {
        return Stream.concat(earlierLines.stream(), page.lines().stream().map(line -> JsonEdits.digest(line.text())))
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
