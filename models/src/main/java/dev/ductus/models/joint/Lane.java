package dev.ductus.models.joint;

import dev.ductus.models.pretrained.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Searches some consecutive stretches in turn, each in the context of the text that was found for those before. */
final class Lane {
    private final List<StretchInk> stretches;
    private final BiFunction<StretchInk, Preceding, StackSearch> searches;
    private final List<Found> found = new ArrayList<>();
    private Preceding preceding;
    private @Nullable StackSearch search;

    /** The best text of a stretch, in which each word follows a space, and the text that it continues. The best text is empty if none fits. */
    record Found(StretchInk ink, Preceding preceding, String text) {}

    Lane(List<StretchInk> stretches, Preceding start, BiFunction<StretchInk, Preceding, StackSearch> searches) {
        this.stretches = stretches;
        this.searches = searches;
        preceding = start;
        beginNext();
    }

    /** The contexts that {@link #advance} needs to be evaluated; none once the lane has ended. */
    List<Context> waitingFor() {
        return search == null ? List.of() : search.waitingFor();
    }

    void advance() {
        StackSearch current = search;
        if (current == null) {
            return;
        }
        current.advance();
        if (current.waitingFor().isEmpty()) {
            StretchInk ink = stretches.get(found.size());
            found.add(new Found(ink, preceding, current.text().orElse("")));
            preceding = preceding.with(current.text().orElse(ink.stretch().text()));
            beginNext();
        }
    }

    List<Found> found() {
        return found;
    }

    private void beginNext() {
        search = null;
        if (found.size() < stretches.size()) {
            StretchInk ink = stretches.get(found.size());
            preceding = preceding.with(ink.stretch().lead());
            search = searches.apply(ink, preceding);
        }
    }
}
