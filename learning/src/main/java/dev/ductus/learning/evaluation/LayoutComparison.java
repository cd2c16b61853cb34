package dev.ductus.learning.evaluation;

import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.Scan;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.engine.models.Models;
import dev.ductus.engine.reading.PageReader;
import dev.ductus.engine.result.PageResult;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.truth.TruthTraces;
import dev.ductus.models.Recognisers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the same page by every line finder and by the paragraph model, and compares the lines that they keep. */
public final class LayoutComparison implements AutoCloseable {
    private static final String PARAGRAPH = "paragraph";

    private final Settings settings;
    private final List<String> finders;
    private final Models lineModels;
    private final Models paragraphModels;

    /**
     * One finder's reading of a page.
     *
     * @param score against the ground truth, as far as there is any
     * @param agreements with each finder in turn, as {@link Score.Figure#LINE_F}
     */
    public record FinderResult(Page page, Score score, List<Score> agreements) {}

    /** Writing that a finder missed shows in its figures, and is no fault of the comparison. */
    private static Page withoutMisreadings(PageResult result) {
        return result.withProblems(result.problems().stream()
                        .filter(problem -> !problem.kind().isMisreading())
                        .toList())
                .page();
    }

    /** A page's results in the order of {@link #finders}, and its true baselines if it has any. */
    public record PageComparison(List<FinderResult> results, List<List<Point>> truth) {}

    /**
     * {@code layouts} are values of {@link Setting#LAYOUT}. A paragraph model in the settings replaces the shipped one.
     */
    public LayoutComparison(Settings settings, List<String> layouts) throws UnreadableException {
        this.settings = settings;
        finders = Stream.concat(layouts.stream(), Stream.of(PARAGRAPH)).toList();
        boolean ownParagraph = Recognisers.findPackage(settings.get(Setting.MODEL))
                .kind(Recognisers.KINDS)
                .equals(PARAGRAPH);
        lineModels = new Configuration(ownParagraph ? settings.with(Setting.MODEL, "line") : settings).loadModels();
        try {
            paragraphModels =
                    new Configuration(ownParagraph ? settings : settings.with(Setting.MODEL, PARAGRAPH)).loadModels();
        } catch (UnreadableException e) {
            lineModels.close();
            throw e;
        }
    }

    public List<String> finders() {
        return finders;
    }

    public PageComparison compare(int number, Scan scan, @Nullable TruthPage truth) throws IOException {
        GreyImage image = scan.image();
        List<Page> pages = new ArrayList<>();
        for (String finder : finders) {
            PageReader reader = finder.equals(PARAGRAPH)
                    ? new PageReader(paragraphModels, new Configuration(settings).readingOptions(), Deadline.never())
                    : new PageReader(
                            lineModels,
                            new Configuration(settings.with(Setting.LAYOUT, finder)).readingOptions(),
                            Deadline.never());
            pages.add(withoutMisreadings(reader.read(number, PageContent.of(scan))));
        }
        List<LineTrace> traces = truth == null
                ? List.of()
                : TruthTraces.of(truth.placedLines(image.width(), image.height()), image).stream()
                        .map(TruthTraces.Traced::trace)
                        .toList();
        List<List<Point>> wanted = traces.stream().map(LineTrace::baseline).toList();
        double height = traces.isEmpty() ? wordHeight(pages) : LineTrace.weightedMedian(traces, LineTrace::height);
        List<FinderResult> results = new ArrayList<>();
        for (Page page : pages) {
            Score score = truth == null ? Score.NOTHING : Score.ofPage(truth.text(), page.text());
            results.add(new FinderResult(
                    page,
                    wanted.isEmpty() ? score : score.plus(LineMatching.score(wanted, baselines(page), height)),
                    pages.stream()
                            .map(other -> LineMatching.score(baselines(other), baselines(page), height))
                            .toList()));
        }
        return new PageComparison(results, wanted);
    }

    public static List<List<Point>> baselines(Page page) {
        return page.lines().stream().map(Line::baseline).toList();
    }

    private static double wordHeight(List<Page> pages) {
        int[] heights = pages.stream()
                .flatMap(page -> page.words().stream())
                .mapToInt(word -> word.box().height())
                .sorted()
                .toArray();
        return heights.length == 0 ? 0 : heights[heights.length / 2];
    }

    @Override
    public void close() {
        lineModels.close();
        paragraphModels.close();
    }
}
