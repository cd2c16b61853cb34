package dev.ductus.learning.adaptation;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The lines that a round learns from, each with its label. */
record Lessons(List<Lesson> all) {
    private static final int MIN_CHARACTERS = 10;

    /** A transcribed line is drawn this many times as often as a model-labelled one. */
    private static final int TRANSCRIBED_WEIGHT = 4;

    record Lesson(SamplePage page, SampleLine line, Label label) {}

    /**
     * @param labels a list for each of the pages
     * @param keptShare the share of the model-labelled lines that is kept, the surest first
     */
    static Lessons of(List<SamplePage> pages, List<List<Label>> labels, double keptShare) {
        List<Lesson> lines = IntStream.range(0, pages.size())
                .boxed()
                .flatMap(page -> IntStream.range(0, labels.get(page).size())
                        .mapToObj(line -> new Lesson(
                                pages.get(page),
                                pages.get(page).lines().get(line),
                                labels.get(page).get(line))))
                .toList();
        List<Lesson> read = lines.stream()
                .filter(lesson -> !lesson.label().transcribed()
                        && lesson.label().text().length() >= MIN_CHARACTERS
                        && !lesson.page().language().equals("none"))
                .sorted(Comparator.comparingDouble(lesson -> -lesson.label().confidence()))
                .toList();
        return new Lessons(Stream.concat(
                        lines.stream().filter(lesson -> lesson.label().transcribed()),
                        read.stream().limit(Math.round(keptShare * read.size())))
                .toList());
    }

    /** The lessons, each as often as it is to be drawn. */
    List<Lesson> weighted() {
        return all.stream()
                .flatMap(lesson ->
                        Collections.nCopies(lesson.label().transcribed() ? TRANSCRIBED_WEIGHT : 1, lesson).stream())
                .toList();
    }

    long transcribed() {
        return all.stream().filter(lesson -> lesson.label().transcribed()).count();
    }
}
