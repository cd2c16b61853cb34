package dev.ductus.models.joint;

import dev.ductus.models.decode.Alphabet;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.ForcedAlignment;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A line in all its views, with the frames of each view in which its standard reading lies. */
final class AlignedLine {
    private final List<DecodedWord> words;
    private final Alphabet alphabet;
    private final int labelCount;
    private final List<View> views = new ArrayList<>();

    private record View(Emissions emissions, ForcedAlignment alignment) {}

    /** Frames of a view, from {@code from} up to {@code to}. */
    record Frames(Emissions view, int from, int to) {}

    /** The reading must fit the line's own emissions. A view that it does not fit is left out. */
    AlignedLine(ReadLine line) {
        words = line.words();
        alphabet = line.emissions().alphabet();
        int[] labels = labels(words.size());
        labelCount = labels.length;
        views.add(new View(
                line.emissions(), ForcedAlignment.of(line.emissions(), labels).orElseThrow()));
        for (Emissions view : line.otherViews().get()) {
            ForcedAlignment.of(view, labels).ifPresent(alignment -> views.add(new View(view, alignment)));
        }
    }

    List<DecodedWord> words(Run run) {
        return words.subList(run.from(), run.to());
    }

    int viewCount() {
        return views.size();
    }

    /**
     * The frames of some words, between the spaces around them. The first view stands in for one that the line lacks.
     *
     * @param withoutLast whether the last character is left out
     */
    Frames frames(int view, Run run, boolean withoutLast) {
        View own = views.get(view < views.size() ? view : 0);
        int end = labels(run.to()).length - (withoutLast ? 1 : 0);
        return new Frames(
                own.emissions(),
                run.from() == 0 ? 0 : own.alignment().lastFrame(labels(run.from()).length) + 1,
                end == labelCount ? own.emissions().frames() : own.alignment().firstFrame(end));
    }

    /** The mean legibility of the views. */
    double legibility() {
        return views.stream()
                .mapToDouble(view -> view.emissions().legibility())
                .average()
                .orElseThrow();
    }

    /** The labels of the line's first words. */
    private int[] labels(int count) {
        return alphabet.encode(
                words.stream().limit(count).map(DecodedWord::text).collect(Collectors.joining(" ")));
    }
}
