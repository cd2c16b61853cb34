package dev.ductus.engine.spotting;

import dev.ductus.document.Word;
import dev.ductus.models.recogniser.phoc.Attributes;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/** Keeps the words that are most like a query, however many it is offered. Safe for several threads. */
public final class Ranking {
    /** Equal scores are ordered by position, so that the order does not depend on which thread came first. */
    private static final Comparator<Hit> BEST_FIRST = Comparator.comparingDouble((Hit hit) -> -hit.score())
            .thenComparing(Hit::file)
            .thenComparingInt(Hit::page)
            .thenComparingInt(hit -> hit.word().box().y())
            .thenComparingInt(hit -> hit.word().box().x());

    private final float[] query;
    private final int size;
    private final Queue<Hit> worstFirst = new PriorityQueue<>(BEST_FIRST.reversed());

    /** A word and its similarity to the query, from 0 to 1. */
    public record Hit(double score, Path file, int page, Word word) {}

    public Ranking(float[] query, int size) {
        this.query = query;
        this.size = size;
    }

    public synchronized void offer(Candidate candidate) {
        double score = Attributes.similarity(query, candidate.attributes());
        worstFirst.add(new Hit(score, candidate.file(), candidate.page(), candidate.word()));
        if (worstFirst.size() > size) {
            worstFirst.remove();
        }
    }

    public synchronized List<Hit> hits() {
        return worstFirst.stream().sorted(BEST_FIRST).toList();
    }
}
