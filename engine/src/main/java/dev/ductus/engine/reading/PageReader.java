package dev.ductus.engine.reading;

import dev.ductus.document.Page;
import dev.ductus.document.Provenance;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.Scan;
import dev.ductus.document.text.TextNormaliser;
import dev.ductus.engine.reading.Draft.PlacedPage;
import dev.ductus.engine.segmentation.LineSegmenter;
import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.models.classifier.LineKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Takes one loaded page through the stages of reading. Each stage runs once and hands an immutable value to the next:
 *
 * <ol>
 *   <li>orient: {@link OrientedPage}
 *   <li>segment: {@link PageLayout}
 *   <li>cut: {@link LineStrip}
 *   <li>recognise: {@link RecognisedLine}
 *   <li>recover: the layout, with the writing that a second look finds
 *   <li>classify: {@link LineLabels}
 *   <li>decode: {@link DecodedLine}, for the lines that are writing
 *   <li>decode jointly: {@link JointPass}, if there is a pretrained language model
 *   <li>place: {@link PlacedLine}
 * </ol>
 *
 * <p>The classifier alone decides which lines are text. It comes before decoding, because a line that is not writing
 * must neither choose the page's language nor be the context of the next line. An instance reads one page.
 */
public final class PageReader {
    private final Models models;
    private final ReadingOptions options;
    private final Deadline deadline;
    private final LineRecogniser recogniser;
    private final ProblemLog problems = new ProblemLog();
    private final LineFailures failures = problems::lineFailed;
    private boolean sawSmallWriting;

    public PageReader(Models models, ReadingOptions options, Deadline deadline) {
        this.models = models;
        this.options = options;
        this.deadline = deadline;
        recogniser = new LineRecogniser(models);
    }

    public PageResult read(int number, PageContent content) throws IOException {
        return read(number, content, line -> {});
    }

    /** Also shows each line of the result to an observer, while the line's strip is still in memory. */
    public PageResult read(int number, PageContent content, Consumer<PlacedLine> observer) throws IOException {
        return draft(number, content).finish(observer);
    }

    Draft draft(int number, PageContent content) throws IOException {
        Scan scan = content.scan();
        if (scan == null) {
            PlacedPage embedded = new PlacedPage(
                    new PageResult(embeddedPage(number, content), List.of(), ScanReading.NONE), List.of());
            return new Draft(embedded, () -> embedded);
        }
        scan.problems().forEach(problem -> problems.add(Problem.Kind.DAMAGED_IMAGE, problem));
        FoundLines found = findLines(scan.image());
        LineLabels labels = new LineLabels(found.layout().recognisedLines(), models.classifier());
        if (!content.figuresOnly()) {
            labels.problems(found.page().image()).forEach(problems::add);
        }
        List<RecognisedLine> lines = labels.ofKind(LineKind.WRITING);
        PageDecoders decoders = new PageDecoders(
                models, options, lines, found.page().body().segmentation().view());
        List<List<DecodedLine>> writing = decode(found.layout(), lines, decoders);
        return place(
                new PagePlacer(number, content, scan, found.page(), found.layout(), labels, models, problems),
                writing,
                decoders);
    }

    /** Every line of a page, before any is classified. */
    public List<RecognisedLine> recogniseAll(GreyImage scan) throws IOException {
        return findLines(scan).layout().recognisedLines();
    }

    private record FoundLines(OrientedPage page, PageLayout layout) {}

    private FoundLines findLines(GreyImage scan) throws IOException {
        LineSegmenter segmenter = models.segmenter(options, deadline);
        OrientationSearch search = new OrientationSearch(segmenter, recogniser, options.anyOrientation());
        OrientedPage oriented = TimedStage.LAYOUT.timed(() -> search.orient(scan));
        PageLayout found = TimedStage.LAYOUT.timed(() -> search.segment(oriented));
        sawSmallWriting = !oriented.body().segmentation().detected().small().isEmpty();
        return new FoundLines(oriented, recover(segmenter, oriented, found.recognisedAs(recognise(found))));
    }

    private Draft place(PagePlacer placer, List<List<DecodedLine>> writing, PageDecoders decoders) {
        String language = decoders.languageCode();
        PlacedPage standard = placer.place(writing, language, models.versions().provenance(options, language, ""));
        String pretrained = decoders.pretrainedModel().orElse("");
        if (pretrained.isEmpty()) {
            return new Draft(standard, () -> standard);
        }
        Provenance joint = models.versions().provenance(options, language, pretrained);
        return new Draft(
                standard,
                () -> JointPass.of(writing, decoders, deadline, problems)
                        .map(reread -> placer.place(reread, language, joint))
                        .orElseGet(() ->
                                new PlacedPage(standard.result().withProblems(problems.toList()), standard.lines())));
    }

    /** Whether the finder marked writing on the page that was too small for it to trace at the body's scale. */
    boolean sawSmallWriting() {
        return sawSmallWriting;
    }

    /** Only the neural finder's lines get a second look, and only while there is time. */
    private PageLayout recover(LineSegmenter segmenter, OrientedPage page, PageLayout layout) throws IOException {
        if (!segmenter.detectsSidewaysWriting()
                || layout.recognised().size() < layout.lines().size()) {
            return layout;
        }
        try {
            return TimedStage.LAYOUT.timed(() ->
                    new MissedWritingSearch(segmenter, recogniser, page, layout).recover(options.anyOrientation()));
        } catch (Deadline.PassedException e) {
            problems.add(Problem.Kind.TIME_LIMIT, e.getMessage() + ", during the second look for missed writing");
            return layout;
        }
    }

    private static Page embeddedPage(int number, PageContent content) {
        return new Page(
                number,
                Page.Origin.EMBEDDED,
                content.width(),
                content.height(),
                content.dpi(),
                0,
                0,
                "",
                content.text(),
                List.of());
    }

    /** The page's lines in order, without those that failed and those for which there was no time. */
    private List<RecognisedLine> recognise(PageLayout layout) {
        Map<SegmentedLine, RecognisedLine> done = new HashMap<>(layout.recognised());
        List<SegmentedLine> untried =
                layout.lines().stream().filter(line -> !done.containsKey(line)).toList();
        try {
            for (Supplier<List<RecognisedLine>> batch : recogniser.begin(untried, failures)) {
                deadline.check();
                batch.get().forEach(line -> done.put(line.line(), line));
            }
        } catch (Deadline.PassedException e) {
            problems.add(
                    Problem.Kind.TIME_LIMIT,
                    e.getMessage() + ", after " + done.size() + " of "
                            + layout.lines().size() + " lines");
        }
        return select(layout.lines(), done);
    }

    private List<List<DecodedLine>> decode(PageLayout layout, List<RecognisedLine> lines, PageDecoders decoders) {
        Map<SegmentedLine, RecognisedLine> bySegment = new HashMap<>();
        lines.forEach(line -> bySegment.put(line.line(), line));
        return layout.regions().stream()
                .map(region -> decodeRegion(select(region, bySegment), decoders))
                .toList();
    }

    private List<DecodedLine> decodeRegion(List<RecognisedLine> lines, PageDecoders decoders) {
        List<DecodedLine> kept = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            int index = i;
            PageDecoder decoder = decoders.of(lines.get(i));
            SegmentedLine line = lines.get(i).line();
            String before = kept.isEmpty() ? "" : kept.get(kept.size() - 1).text();
            failures.attempt(line, () -> decoder.firstPass(lines, index, before))
                    .filter(first -> !TextNormaliser.searchKey(first.text()).isEmpty())
                    .flatMap(first -> failures.attempt(
                            line, () -> secondPassInTime(decoder, first, before, PageDecoder.next(lines, index))))
                    .filter(decoded -> !decoded.words().isEmpty())
                    .ifPresent(kept::add);
        }
        return kept;
    }

    /** Once the page's time is up, a line keeps its first reading. */
    private DecodedLine secondPassInTime(PageDecoder decoder, DecodedLine first, String before, String after) {
        try {
            if (decoder.rereads(first)) {
                deadline.check();
            }
        } catch (Deadline.PassedException e) {
            problems.add(
                    Problem.Kind.TIME_LIMIT, e.getMessage() + ", so some lines have the line model's first reading");
            return first;
        }
        return decoder.secondPass(first, before, after);
    }

    /** The recognised form of each of the lines that has one, in the lines' order. */
    private static List<RecognisedLine> select(
            List<SegmentedLine> lines, Map<SegmentedLine, RecognisedLine> recognised) {
        return lines.stream().map(recognised::get).filter(Objects::nonNull).toList();
    }
}
