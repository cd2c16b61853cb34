package dev.ductus.engine.reading;

import dev.ductus.document.Point;
import dev.ductus.document.UnreadableException;
import dev.ductus.engine.result.Problem;
import dev.ductus.engine.segmentation.SegmentedLine;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects the problems of one page, each once, in the order in which they arise. */
final class ProblemLog {
    private final Set<Problem> problems = new LinkedHashSet<>();

    void add(Problem.Kind kind, String message) {
        problems.add(new Problem(kind, message));
    }

    void add(Problem problem) {
        problems.add(problem);
    }

    void lineFailed(SegmentedLine line, RuntimeException failure) {
        Point start = line.view().toPage(line.trace().start());
        add(
                Problem.Kind.LINE_FAILED,
                "the line at " + Math.round(start.x()) + ", " + Math.round(start.y()) + " was not read: "
                        + UnreadableException.describe(failure));
    }

    List<Problem> toList() {
        return List.copyOf(problems);
    }
}
