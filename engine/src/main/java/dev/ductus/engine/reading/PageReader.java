package dev.ductus.engine.reading;

import dev.ductus.document.Page;
import dev.ductus.document.Provenance;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.Scan;
import dev.ductus.document.text.TextNormaliser;
import dev.ductus.engine.decoding.DecodedLine;
import dev.ductus.engine.decoding.PageDecoder;
import dev.ductus.engine.decoding.PageDecoders;
import dev.ductus.engine.models.Models;
import dev.ductus.engine.models.ReadingOptions;
import dev.ductus.engine.reading.Draft.PlacedPage;
import dev.ductus.engine.recognition.FigureColumns;
import dev.ductus.engine.recognition.LineFailures;
import dev.ductus.engine.recognition.LineRecogniser;
import dev.ductus.engine.recognition.RecognisedLine;
import dev.ductus.engine.result.PageResult;
import dev.ductus.engine.result.Problem;
import dev.ductus.engine.result.ScanReading;
import dev.ductus.engine.result.TimedStage;
import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.models.classifier.LineKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Takes one loaded page through the stages of reading. Each stage runs once and hands an immutable value to the next:
 *
 * <ol>
 *   <li>survey: {@link SurveyedPage}
 *   <li>find lines: {@link FoundLines}, for each passage in each of its likely poses
 *   <li>cut: {@link LineStrip}
 *   <li>recognise: {@link RecognisedLine}, for each passage in its best pose
 *   <li>merge: {@link PageLayout}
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
    /** A passage's pose is chosen by this many of its longest lines. */
    private static final int SAMPLED_LINES = 4;

    private final Models models;
    private final ReadingOptions options;
    private final Deadline deadline;
    private final LineRecogniser recogniser;
    private final ProblemLog problems = new ProblemLog();
    private final LineFailures failures = problems::lineFailed;
    private final Set<SegmentedLine> tried = new HashSet<>();
    private final Map<SegmentedLine, RecognisedLine> recognised = new HashMap<>();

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
            return new Draft(embedded, false, () -> embedded);
        }
        scan.problems().forEach(problem -> problems.add(Problem.Kind.DAMAGED_IMAGE, problem));
        SurveyedPage page = SurveyedPage.of(scan.image(), models, options.anyOrientation());
        PageLayout layout = readLines(page);
        LineLabels labels = new LineLabels(layout, models.classifier());
        if (!content.figuresOnly()) {
            labels.problems(page.image()).forEach(problems::add);
        }
        PageDecoders decoders = new PageDecoders(
                models, options, labels.ofKind(LineKind.WRITING), layout.body().view());
        List<List<DecodedLine>> writing = layout.regions().stream()
                .map(region ->
                        decodeRegion(region.stream().filter(labels::isWriting).toList(), decoders))
                .toList();
        return place(new PagePlacer(number, content, scan, page, layout, labels, models, problems), writing, decoders);
    }

    /** Every line of a page in reading order, before any is classified. */
    List<RecognisedLine> recogniseAll(GreyImage scan) throws IOException {
        return readLines(SurveyedPage.of(scan, models, options.anyOrientation()))
                .lines();
    }

    /** Every line of a page in reading order, with the classifier's inputs. */
    public Map<RecognisedLine, double[]> features(GreyImage scan) throws IOException {
        return LineFeatures.of(readLines(SurveyedPage.of(scan, models, options.anyOrientation())));
    }

    private PageLayout readLines(SurveyedPage page) throws IOException {
        FoundLines found = page.findLines(models.segmenter(options, deadline));
        boolean inTime = recognise(Stream.concat(
                found.displayed().lines().stream(),
                found.views().flatMap(view -> view.longest(SAMPLED_LINES).stream())));
        FoundLines chosen = found.narrowedTo(poses -> PassageReading.bestPose(poses, recognised));
        if (inTime) {
            recognise(chosen.views()
                    .filter(view -> !PassageReading.of(view, recognised).isTexture())
                    .flatMap(view -> view.lines().stream()));
        }
        Stream.concat(Stream.of(chosen.displayed()), chosen.views())
                .flatMap(view -> FigureColumns.favoured(
                        PassageReading.of(view, recognised).lines())
                        .stream())
                .forEach(line -> recognised.put(line.line(), line));
        return TimedStage.LAYOUT.timed(() -> PageLayout.merge(chosen, recognised, models.isRightToLeft()));
    }

    private Draft place(PagePlacer placer, List<List<DecodedLine>> writing, PageDecoders decoders) {
        boolean hasSmallWriting = placer.surveyed().survey().hasSmallWriting();
        String language = decoders.languageCode();
        PlacedPage standard = placer.place(writing, language, models.versions().provenance(options, language, ""));
        String pretrained = decoders.pretrainedModel().orElse("");
        if (pretrained.isEmpty()) {
            return new Draft(standard, hasSmallWriting, () -> standard);
        }
        Provenance joint = models.versions().provenance(options, language, pretrained);
        return new Draft(
                standard,
                hasSmallWriting,
                () -> JointPass.of(writing, decoders, deadline, problems)
                        .map(reread -> placer.place(reread, language, joint))
                        .orElseGet(() ->
                                new PlacedPage(standard.result().withProblems(problems.toList()), standard.lines())));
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

    /** Recognises those of the lines that have not been tried. Returns whether there was time for all. */
    private boolean recognise(Stream<SegmentedLine> wanted) {
        List<SegmentedLine> lines = wanted.filter(tried::add).toList();
        try {
            for (Supplier<List<RecognisedLine>> batch : recogniser.begin(lines, failures)) {
                deadline.check();
                batch.get().forEach(line -> recognised.put(line.line(), line));
            }
            return true;
        } catch (Deadline.PassedException e) {
            problems.add(
                    Problem.Kind.TIME_LIMIT,
                    e.getMessage() + ", after " + recognised.size() + " of " + tried.size() + " lines");
            return false;
        }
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
}
