package dev.ductus.learning.evaluation;

import dev.ductus.document.Page;
import dev.ductus.document.Reading;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.Word;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.Scan;
import dev.ductus.document.text.TextNormaliser;
import dev.ductus.document.truth.TruthFile;
import dev.ductus.document.truth.TruthLine;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.document.truth.TruthWord;
import dev.ductus.document.truth.TruthWordPool;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Settings;
import dev.ductus.engine.models.Models;
import dev.ductus.engine.reading.LineReader;
import dev.ductus.engine.reading.PageReader;
import dev.ductus.engine.recognition.LineStrip;
import dev.ductus.engine.recognition.RecognisedLine;
import dev.ductus.engine.result.PageResult;
import dev.ductus.engine.result.Problem;
import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.View;
import dev.ductus.layout.strip.Strip;
import dev.ductus.layout.truth.TruthLineMatcher;
import dev.ductus.layout.truth.TruthTraces;
import dev.ductus.learning.evaluation.Score.Figure;
import dev.ductus.learning.training.TruthPlacement;
import dev.ductus.models.recogniser.RecogniserSpec;
import dev.ductus.models.recogniser.scan.ScanModel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads pages that have ground truth, and scores the readings. Safe for several threads. */
public final class Evaluation {
    private static final double SURE = 0.9;

    private final Models models;
    private final Settings settings;
    private final LineReader reader;

    public Evaluation(Models models, Settings settings) {
        this.models = models;
        this.settings = settings;
        reader = new LineReader(models, new Configuration(settings).readingOptions());
    }

    /** Scores a page that is read from its image alone, as {@code ductus read} reads it. */
    public Score ofPage(TruthFile file) throws IOException {
        return ofPage(open(file));
    }

    private Score ofPage(LoadedPage loaded) throws IOException {
        TruthPage truth = loaded.truth();
        Scan scan = loaded.scan();
        PageResult result = new PageReader(models, new Configuration(settings).readingOptions(), Deadline.never())
                .read(1, PageContent.of(scan));
        Page page = result.page();
        checkWasRead(result, loaded.file(), truth);
        String wanted = TextNormaliser.normalise(truth.text());
        String others = page.words().stream()
                .flatMap(word -> word.alternatives().stream())
                .map(Reading::text)
                .collect(Collectors.joining(" "));
        Score score = Score.ofPage(truth.text(), page.text())
                .withSearch(
                        Figure.RECALL_WITH_ALTERNATIVES,
                        Figure.PRECISION_WITH_ALTERNATIVES,
                        TextNormaliser.terms(wanted),
                        TextNormaliser.terms(TextNormaliser.normalise(page.text()) + " " + others));
        return score.plus(sureWords(truth, page))
                .plus(WordBoxes.score(truth.scaledTo(page.width(), page.height()), page, scan.image()));
    }

    /** Scores the lines of the ground truth, which leaves line finding and reading order out of the figures. */
    public Score ofLines(TruthFile file) throws IOException {
        return ofLines(wellPlacedLines(open(file)));
    }

    private Score ofLines(TrueLines lines) {
        return Score.ofLines(
                lines.truth().stream().map(TruthLine::text).toList(), reader.decodeLines(lines.recognised()));
    }

    /** Scores the lines of the ground truth in pairs, stacked into one image for a {@code scan} model. */
    public Score ofLinePairs(TruthFile file, ScanModel model) throws IOException {
        TrueLines lines = wellPlacedLines(open(file));
        List<String> truth = new ArrayList<>();
        List<String> readings = new ArrayList<>();
        for (int i = 0; i + 1 < lines.segmented().size(); i += 2) {
            truth.add(
                    lines.truth().get(i).text() + " " + lines.truth().get(i + 1).text());
            readings.add(model.readStacked(lines.segmented().subList(i, i + 2).stream()
                    .map(line -> LineStrip.cut(line, model.spec()).strip().ink())
                    .toList()));
        }
        return Score.ofLines(truth, readings);
    }

    /** Scores a page by its lines if the ground truth puts them on the writing, and otherwise as a whole. */
    public Score ofLinesOrPage(TruthFile file) throws IOException {
        LoadedPage loaded = open(file);
        if (loaded.placedLines().isEmpty()) {
            return ofPage(loaded);
        }
        TrueLines lines = trueLines(loaded);
        return areMisplaced(lines, loaded) ? ofPage(loaded) : ofLines(lines);
    }

    /** Scores the word polygons of the ground truth, each read without its neighbours. */
    public Score ofWords(TruthFile file) throws IOException {
        TrueLines lines = wellPlacedLines(open(file));
        List<String> texts =
                trueWords(file, lines.truth()).stream().map(TruthWord::text).toList();
        RecogniserSpec spec = models.recogniser().spec();
        List<float[]> pictures = IntStream.range(0, lines.segmented().size())
                .boxed()
                .flatMap(i -> {
                    Strip strip = LineStrip.cut(lines.segmented().get(i), spec).strip();
                    return lines.truth().get(i).words().stream()
                            .map(word -> strip.sliceInside(
                                    word.outline(), (int) spec.geometry().margin()));
                })
                .toList();
        return Score.ofLines(texts, reader.decodeWords(pictures, lines.recognised()));
    }

    /**
     * Throws for a page that was not read whole. Writing that was left out as foreign or illegible is an error of the model, and is scored as
     * such.
     */
    static void checkWasRead(PageResult result, TruthFile file, TruthPage truth) throws UnreadableException {
        for (Problem problem : result.problems()) {
            if (!problem.kind().isMisreading()) {
                throw new UnreadableException(file.image(truth), problem.message());
            }
        }
    }

    static List<TruthWord> trueWords(TruthFile file, List<TruthLine> lines) throws UnreadableException {
        List<TruthWord> words =
                lines.stream().flatMap(line -> line.words().stream()).toList();
        if (words.isEmpty()) {
            throw new UnreadableException(file.path(), "gives no place for its words");
        }
        return words;
    }

    private record TrueLines(List<TruthLine> truth, List<SegmentedLine> segmented, List<RecognisedLine> recognised) {}

    private record LoadedPage(TruthFile file, TruthPage truth, Scan scan) {
        List<TruthLine> placedLines() {
            return truth.placedLines(scan.image().width(), scan.image().height());
        }
    }

    private LoadedPage open(TruthFile file) throws IOException {
        TruthPage truth = TruthPage.readTranscribed(file.path(), settings.encoding());
        return new LoadedPage(file, truth, file.scan(truth, new Configuration(settings).inputOptions()));
    }

    private TrueLines trueLines(LoadedPage loaded) throws IOException {
        GreyImage image = loaded.scan().image();
        List<TruthLine> lines = loaded.placedLines();
        if (lines.isEmpty()) {
            throw new UnreadableException(
                    loaded.file().path(), "gives no place for its lines; score it by page instead");
        }
        List<LineTrace> found = reader.findUprightLines(image);
        List<TruthTraces.Traced> traced = TruthTraces.of(lines, image).stream()
                .filter(line -> line.truth().certain())
                .toList();
        View view = new View(image, 0);
        List<SegmentedLine> segmented = traced.stream()
                .map(line -> new SegmentedLine(view, TruthLineMatcher.withDetectedSize(line.trace(), found)))
                .toList();
        return new TrueLines(
                traced.stream().map(TruthTraces.Traced::truth).toList(), segmented, reader.recognise(segmented));
    }

    private TrueLines wellPlacedLines(LoadedPage loaded) throws IOException {
        TrueLines lines = trueLines(loaded);
        if (areMisplaced(lines, loaded)) {
            throw new UnreadableException(
                    loaded.file().path(), TruthPlacement.MISPLACED + "; score it by page instead");
        }
        return lines;
    }

    private boolean areMisplaced(TrueLines lines, LoadedPage loaded) throws IOException {
        return loaded.truth().hasGeometry()
                && TruthPlacement.missesTheWriting(
                        lines.truth(), lines.recognised(), loaded.scan().image(), reader);
    }

    /**
     * Counts the sure words, and those that are right: the page's truth has them, case and accents folded. Each true
     * word matches one reading only.
     */
    private static Score sureWords(TruthPage truth, Page page) {
        TruthWordPool pool = new TruthWordPool(truth);
        List<Word> words = page.words().stream()
                .filter(word -> !TextNormaliser.searchKey(word.text()).isEmpty())
                .toList();
        List<Word> sure =
                words.stream().filter(word -> word.confidence() >= SURE).toList();
        int right = 0;
        for (Word word : sure) {
            right += pool.take(word.text()) ? 1 : 0;
        }
        return Score.NOTHING
                .with(Figure.SURE_WORDS, sure.size(), words.size())
                .with(Figure.SURE_WORDS_RIGHT, right, sure.size());
    }
}
