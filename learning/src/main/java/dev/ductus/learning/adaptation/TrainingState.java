package dev.ductus.learning.adaptation;

import java.util.List;

/** How far an adaptation has come. With the sampled pages and the optimiser's weights, it is all that a later run needs. */
final class TrainingState {
    double seconds;
    boolean sampled;

    /** The adapter's round, from 0. */
    int round;

    /** The round for which {@link #labels} were made. */
    int labelledRound;

    /** The labels of each page that is learnt from; empty while they are those of the first reading. */
    List<List<Label>> labels = List.of();

    int steps;
    int stepsOfRound;

    /** The share of the round that is done, which sets the learning rate. */
    double shareOfRound;

    /** The labels that the pages have now. */
    List<List<Label>> labelsOf(List<SamplePage> pages) {
        return labels.isEmpty()
                ? pages.stream()
                        .map(page ->
                                page.lines().stream().map(SampleLine::first).toList())
                        .toList()
                : labels;
    }
}
