package dev.ductus.collection.correction;

import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Word;
import dev.ductus.document.format.LineSlot;
import dev.ductus.document.format.Pages;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The corrections of one page, the oldest first. None is ever deleted: one that is undone is marked so. */
public record Corrections(List<Correction> history) {

    public static final Corrections NONE = new Corrections(List.of());

    public Corrections {
        history = List.copyOf(history);
    }

    public List<Correction> active() {
        return history.stream().filter(correction -> !correction.undone()).toList();
    }

    /** A number that rises with every change, an undoing included. */
    public int revision() {
        return 2 * history.size() - active().size();
    }

    public Corrections with(List<Correction> more) {
        return new Corrections(Stream.concat(history.stream(), more.stream()).toList());
    }

    /** These corrections with those of some more whose text none of these has, or has had. */
    public Corrections withUnknown(List<Correction> more) {
        Set<String> known = history.stream().map(own -> own.line().text()).collect(Collectors.toSet());
        return with(more.stream()
                .filter(other -> !known.contains(other.line().text()))
                .toList());
    }

    /** These corrections and those of another copy of the page, in the order of their times. What either has undone is undone. */
    public Corrections mergedWith(List<Correction> others) {
        List<Correction> merged = new ArrayList<>(history);
        List<Correction> unmatched = new ArrayList<>(history);
        for (Correction other : others) {
            Optional<Correction> same = unmatched.stream()
                    .filter(own -> own.asUndone().equals(other.asUndone()))
                    .findFirst();
            same.ifPresent(unmatched::remove);
            if (same.isEmpty()) {
                merged.add(other);
            } else if (other.undone()) {
                merged.set(merged.indexOf(same.get()), other);
            }
        }
        merged.sort(Comparator.comparing(Correction::time));
        return new Corrections(merged);
    }

    /** These corrections with the latest active one undone. */
    public Corrections withLastUndone() {
        List<Correction> changed = new ArrayList<>(history);
        IntStream.range(0, history.size())
                .filter(i -> !history.get(i).undone())
                .max()
                .ifPresent(last -> changed.set(last, history.get(last).asUndone()));
        return new Corrections(changed);
    }

    /** A reading of the page, in which each correction has taken the place of the words that lie under it. */
    public Page appliedTo(Page reading) {
        if (active().isEmpty() || reading.width() == 0) {
            return reading;
        }
        List<LineSlot> slots = LineSlot.of(reading);
        for (Correction correction : active()) {
            Line line = correction.on(reading);
            slots = correction.removes() ? without(slots, line) : with(slots, line);
        }
        return Pages.withRegions(reading, LineSlot.regions(slots));
    }

    private static List<LineSlot> with(List<LineSlot> slots, Line line) {
        LinePlace place = new LinePlace(line);
        List<LinePlace.Cover> covers = place.covers(slots);
        if (!covers.isEmpty()) {
            return replaced(slots, covers, List.of(line));
        } else if (slots.isEmpty()) {
            return List.of(new LineSlot(line, 0, null));
        }
        LineSlot neighbour = slots.get(place.nearest(slots));
        int unused = 1 + slots.stream().mapToInt(LineSlot::region).max().orElseThrow();
        List<LineSlot> more = new ArrayList<>(slots);
        // Nothing says which cell of a table a new line belongs to.
        more.add(
                place.readingPosition(slots),
                neighbour.cell() == null ? neighbour.with(line) : new LineSlot(line, unused, null));
        return more;
    }

    /** A later reading may have no false line there, and a true one close by. So only a line that is mostly covered goes. */
    private static List<LineSlot> without(List<LineSlot> slots, Line line) {
        List<LinePlace.Cover> covers = new LinePlace(line)
                .covers(slots).stream()
                        .filter(cover -> 2 * (cover.to() - cover.from())
                                >= slots.get(cover.slot()).line().words().size())
                        .toList();
        return replaced(slots, covers, List.of());
    }

    /** Words of a covered line that lie outside the place stay, as lines of their own. */
    private static List<LineSlot> replaced(List<LineSlot> slots, List<LinePlace.Cover> covers, List<Line> lines) {
        List<LineSlot> changed = new ArrayList<>(slots);
        for (int i = covers.size() - 1; i >= 0; i--) {
            LinePlace.Cover cover = covers.get(i);
            LineSlot old = changed.remove(cover.slot());
            List<Word> words = old.line().words();
            changed.addAll(
                    cover.slot(),
                    Stream.of(
                                    rest(old.line(), words.subList(0, cover.from())),
                                    i == 0 ? lines.stream() : Stream.<Line>empty(),
                                    rest(old.line(), words.subList(cover.to(), words.size())))
                            .flatMap(part -> part)
                            .map(old::with)
                            .toList());
        }
        return changed;
    }

    private static Stream<Line> rest(Line line, List<Word> words) {
        return words.isEmpty() ? Stream.empty() : Stream.of(new LinePlace(line).part(words));
    }
}
