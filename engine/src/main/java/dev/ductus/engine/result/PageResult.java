package dev.ductus.engine.result;

import dev.ductus.document.Page;
import dev.ductus.document.format.Pages;
import java.util.List;
import java.util.stream.Stream;

/** A page that has been read, and the kinds of its problems, which the public {@link Page} has only as text. */
public record PageResult(Page page, List<Problem> problems, ScanReading scan) {
    public PageResult {
        problems = List.copyOf(problems);
    }

    public static PageResult failed(int number, String cause) {
        return new PageResult(
                Page.failed(number, cause), List.of(new Problem(Problem.Kind.PAGE_FAILED, cause)), ScanReading.NONE);
    }

    /** This result with one more problem. */
    public PageResult with(Problem problem) {
        return withProblems(Stream.concat(problems.stream(), Stream.of(problem)).toList());
    }

    /** This result with other problems, which its page has too. */
    public PageResult withProblems(List<Problem> all) {
        Page marked =
                Pages.withProblems(page, all.stream().map(Problem::message).toList());
        return new PageResult(marked, all, scan);
    }

    /** Whether another try with the same models could give no more. */
    public boolean isFinal() {
        return problems.stream()
                .allMatch(problem -> problem.kind().isMisreading() || problem.kind() == Problem.Kind.DAMAGED_IMAGE);
    }

    public boolean has(Problem.Kind kind) {
        return problems.stream().anyMatch(problem -> problem.kind() == kind);
    }
}
