package dev.ductus.spark;

import java.io.Serializable;
import java.util.List;

/**
 * What became of some files.
 *
 * @param skipped those that an earlier run finished
 * @param parts of those that are too long for one task, and still to be read
 */
record Outcome(int read, int skipped, List<Part> parts, List<Failure> failures) implements Serializable {
    static final Outcome NOTHING = new Outcome(0, 0, List.of(), List.of());
    static final Outcome SKIPPED = new Outcome(0, 1, List.of(), List.of());

    static Outcome failed(Source source, Throwable cause) {
        return new Outcome(0, 0, List.of(), List.of(Failure.of(source.relative(), cause)));
    }

    static Outcome sum(List<Outcome> all) {
        return new Outcome(
                all.stream().mapToInt(Outcome::read).sum(),
                all.stream().mapToInt(Outcome::skipped).sum(),
                all.stream().flatMap(one -> one.parts.stream()).toList(),
                all.stream().flatMap(one -> one.failures.stream()).toList());
    }
}
