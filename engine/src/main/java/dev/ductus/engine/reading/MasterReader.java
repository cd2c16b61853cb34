package dev.ductus.engine.reading;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.Reduction;
import dev.ductus.engine.models.Models;
import dev.ductus.engine.models.ReadingOptions;
import dev.ductus.engine.result.PageResult;
import dev.ductus.engine.result.Problem;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads a page from as few of its master's pixels as will do, and goes back for more where the writing is small. */
public final class MasterReader {
    /** Lines lower than this many pixels read worse than they could. The recogniser's strips have 32. */
    private static final double LEAST_LINE_HEIGHT = 28;

    /** Small writing is worth finer pixels from this many characters, or from half of the page's. */
    private static final int MIN_SMALL_CHARACTERS = 30;

    private final Models models;
    private final ReadingOptions options;
    private final Deadline deadline;

    /** The load stage of one page. */
    public interface Loader {
        PageContent load(Reduction reduction) throws IOException;
    }

    public MasterReader(Models models, ReadingOptions options, Deadline deadline) {
        this.models = models;
        this.options = options;
        this.deadline = deadline;
    }

    /** {@code first} is the page as it was loaded with {@link Reduction#ANY}. The observer sees only the lines of the result. */
    public PageResult read(int number, PageContent first, Loader loader, Consumer<PlacedLine> observer)
            throws IOException {
        if (Math.round(first.reduction()) == 1) {
            return new PageReader(models, options, deadline).read(number, first, observer);
        }
        Attempt coarse = attempt(number, first);
        // Writing stays small beside the body at any resolution, so it earns only one halving.
        int factor = Math.min(
                coarse.enoughFactor(), coarse.draft().hasSmallWriting() ? coarse.factor() / 2 : coarse.factor());
        Attempt last = refined(number, coarse, factor, loader);
        PageResult result = last.draft().finish(observer);
        return last.shortfall().map(result::with).orElse(result);
    }

    /** Reads the page again at a smaller factor of reduction, and again until its writing is large enough. */
    private Attempt refined(int number, Attempt coarse, int factor, Loader loader) {
        if (factor >= coarse.factor() || coarse.result().has(Problem.Kind.TIME_LIMIT)) {
            return coarse;
        }
        try {
            Attempt finer = attempt(number, loader.load(new Reduction(factor)));
            if (finer.result().has(Problem.Kind.TIME_LIMIT)) {
                return coarse.notRefined(Problem.Kind.TIME_LIMIT, "the page's time ran out (max-page-seconds)");
            }
            return finer.factor() < coarse.factor() ? refined(number, finer, finer.enoughFactor(), loader) : finer;
        } catch (IOException | Deadline.PassedException | OutOfMemoryError e) {
            return coarse.notRefined(Problem.Kind.LINE_FAILED, UnreadableException.describe(e));
        }
    }

    private Attempt attempt(int number, PageContent content) throws IOException {
        Draft draft = new PageReader(models, options, deadline).draft(number, content);
        return new Attempt((int) Math.round(content.reduction()), draft, Optional.empty());
    }

    /**
     * One reading of the page, with its width and height divided by a factor.
     *
     * @param shortfall why the finer reading that the page needed was not made
     */
    private record Attempt(int factor, Draft draft, Optional<Problem> shortfall) {

        PageResult result() {
            return draft.page().result();
        }
        /** The largest factor that this reading shows to be enough. It is 1 if ink stayed unread. */
        int enoughFactor() {
            boolean misread = result().problems().stream()
                    .anyMatch(problem -> problem.kind().isMisreading());
            return misread
                    ? 1
                    : (int) Math.max(1, factor * smallLineHeight(draft.page().lines()) / LEAST_LINE_HEIGHT);
        }

        Attempt notRefined(Problem.Kind kind, String cause) {
            Problem problem = new Problem(kind, "small writing was read from a reduced image only: " + cause);
            return new Attempt(factor, draft, Optional.of(problem));
        }
    }

    /** The height up to which the page's smallest writing reaches, in the scan's pixels; infinite on a blank page. */
    private static double smallLineHeight(List<PlacedLine> lines) {
        int all = lines.stream().mapToInt(line -> line.placed().text().length()).sum();
        int lacking = Math.min(MIN_SMALL_CHARACTERS, all / 2);
        for (PlacedLine line : lines.stream()
                .sorted(Comparator.comparingDouble(MasterReader::height))
                .toList()) {
            lacking -= line.placed().text().length();
            if (lacking <= 0) {
                return height(line);
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private static double height(PlacedLine line) {
        return line.decoded().line().line().trace().height();
    }
}
