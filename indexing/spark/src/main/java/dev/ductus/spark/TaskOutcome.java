package dev.ductus.spark;

import java.io.Serializable;
import java.util.List;

/**
 * What a task did with its files.
 *
 * @param skipped the files that an earlier run finished
 * @param parts the parts, still to be read, of files that are too long for one task
 */
record TaskOutcome(int read, int skipped, List<DocumentPart> parts, List<Failure> failures) implements Serializable {
    static final TaskOutcome NOTHING = new TaskOutcome(0, 0, List.of(), List.of());

    static TaskOutcome failed(SourceFile source, Throwable cause) {
        return new TaskOutcome(0, 0, List.of(), List.of(Failure.of(source.relative(), cause)));
    }

    static TaskOutcome sum(List<TaskOutcome> all) {
        return new TaskOutcome(
                all.stream().mapToInt(TaskOutcome::read).sum(),
                all.stream().mapToInt(TaskOutcome::skipped).sum(),
                all.stream().flatMap(one -> one.parts.stream()).toList(),
                all.stream().flatMap(one -> one.failures.stream()).toList());
    }
}
