package dev.ductus.engine.reading;

import dev.ductus.document.Page;
import java.util.List;

/** A page that has been read, and the kinds of its problems, which the public {@link Page} has only as text. */
public record PageResult(Page page, List<Problem> problems, ScanReading scan) {
    public PageResult {
        problems = List.copyOf(problems);
    }

    public static PageResult failed(int number, String cause) {
        return new PageResult(
                Page.failed(number, cause), List.of(new Problem(Problem.Kind.PAGE_FAILED, cause)), ScanReading.NONE);
    }

    public boolean has(Problem.Kind kind) {
        return problems.stream().anyMatch(problem -> problem.kind() == kind);
    }
}
