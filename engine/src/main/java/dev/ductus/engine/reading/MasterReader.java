package dev.ductus.engine.reading;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.Reduction;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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
        List<PlacedLine> lines = new ArrayList<>();
        PageReader reader = new PageReader(models, options, deadline);
        PageResult result = reader.read(number, first, lines::add);
        boolean misread =
                result.problems().stream().anyMatch(problem -> problem.kind().isMisreading());
        double enough = misread || reader.sawSmallWriting()
                ? 1
                : first.reduction() * smallLineHeight(lines) / LEAST_LINE_HEIGHT;
        if (enough < first.reduction() && !result.has(Problem.Kind.TIME_LIMIT)) {
            try {
                List<PlacedLine> finerLines = new ArrayList<>();
                PageResult finer = new PageReader(models, options, deadline)
                        .read(number, loader.load(new Reduction((int) Math.max(1, enough))), finerLines::add);
                if (!finer.has(Problem.Kind.TIME_LIMIT)) {
                    finerLines.forEach(observer);
                    return finer;
                }
                result = result.with(
                        new Problem(Problem.Kind.TIME_LIMIT, notFiner("the page's time ran out (max-page-seconds)")));
            } catch (IOException | Deadline.PassedException | OutOfMemoryError e) {
                result = result.with(new Problem(Problem.Kind.LINE_FAILED, notFiner(UnreadableException.describe(e))));
            }
        }
        lines.forEach(observer);
        return result;
    }

    private static String notFiner(String cause) {
        return "small writing was read from a reduced image only: " + cause;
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
