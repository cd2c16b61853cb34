package dev.ductus.collection.correction;

import dev.ductus.collection.store.StoredPage;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Word;
import dev.ductus.document.format.JsonEdits;
import dev.ductus.document.format.LineSlot;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A page from a file that a person may have edited.
 *
 * @param from the file's name
 * @param confirmed the texts of the lines that the file marks as checked
 * @param unchecked the texts of the lines that are known to be a machine's
 * @param whole whether the file is known to have begun with all the lines of a reading
 */
public record EditedPage(Page page, String from, Set<String> confirmed, Set<String> unchecked, boolean whole) {

    /** The corrections that turn a reading, with the corrections that it has, into this page. */
    public List<Correction> changesTo(StoredPage reading, Corrections earlier) {
        Page current = earlier.appliedTo(reading.page());
        List<LineSlot> slots = LineSlot.of(current);
        Set<String> superseded = new HashSet<>(reading.knownLines());
        earlier.history()
                .forEach(correction ->
                        superseded.add(JsonEdits.digest(correction.line().text())));

        List<Correction> changes = new ArrayList<>();
        Set<Integer> touched = new HashSet<>();
        int same = 0;
        boolean stale = false;
        for (Line line : PageLikeness.lines(page, current)) {
            LinePlace place = new LinePlace(line);
            List<LinePlace.Cover> covers = place.covers(slots);
            covers.forEach(cover -> touched.add(cover.slot()));
            Line there = there(line, covers, slots);
            if (!covers.isEmpty() && there.text().equals(line.text())) {
                same++;
                if (confirmed.contains(line.text()) && !there.checked()) {
                    changes.add(Correction.of(current, there, line.text(), from));
                }
            } else if (isOwnChange(there, earlier) || isPersons(line, superseded)) {
                changes.add(Correction.of(current, there, line.text(), from));
            } else {
                stale = true;
            }
        }
        // A line that the file lacks was deleted only if the file was made from this reading, and not from an earlier
        // one.
        if (!stale && (whole || 2 * same > slots.size())) {
            IntStream.range(0, slots.size())
                    .filter(slot -> !touched.contains(slot))
                    .mapToObj(slot -> slots.get(slot).line())
                    .filter(line -> !line.checked() || isOwnChange(line, earlier))
                    .forEach(line -> changes.add(Correction.of(current, line, "", from)));
        }
        return changes;
    }

    private boolean isPersons(Line line, Set<String> superseded) {
        return !unchecked.contains(line.text()) && !superseded.contains(JsonEdits.digest(line.text()));
    }

    /** Whether a line's text came from this file before, so that any other text in the file is a second edit. */
    private boolean isOwnChange(Line line, Corrections earlier) {
        return line.checked()
                && earlier.active().stream()
                        .anyMatch(correction -> correction.from().equals(from)
                                && correction.line().text().equals(line.text()));
    }

    /** What the page has in a line's place. The page's own boxes are preferred, since an editor may have dropped them. */
    private static Line there(Line line, List<LinePlace.Cover> covers, List<LineSlot> slots) {
        List<Word> words = new LinePlace(line).words(slots);
        if (covers.size() == 1 && slots.get(covers.get(0).slot()).line().words().equals(words)) {
            return slots.get(covers.get(0).slot()).line();
        }
        return new Line(
                words.isEmpty() ? line.words() : words,
                line.baseline(),
                line.outline(),
                line.printed(),
                false,
                line.probability());
    }
}
