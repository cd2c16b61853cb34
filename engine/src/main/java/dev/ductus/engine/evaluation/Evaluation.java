package dev.ductus.engine.evaluation;

import dev.ductus.document.Page;
import dev.ductus.document.Reading;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.Word;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.Scan;
import dev.ductus.document.text.Texts;
import dev.ductus.document.truth.TruthFile;
import dev.ductus.document.truth.TruthLine;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.document.truth.TruthWord;
import dev.ductus.engine.Internals;
import dev.ductus.engine.Settings;
import dev.ductus.engine.evaluation.Score.Figure;
import dev.ductus.engine.reading.CutLine;
import dev.ductus.engine.reading.ForeignScript;
import dev.ductus.engine.reading.Models;
import dev.ductus.layout.FoundLines;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.TruthTraces;
import dev.ductus.layout.View;
import dev.ductus.models.ScanModel;
import dev.ductus.models.StripRules;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads pages that have ground truth, and scores the readings. Safe for several threads. */
public final class Evaluation {
    private static final double SURE = 0.9;

    private final Models models;
    private final Settings settings;

    public Evaluation(Models models, Settings settings) {
        this.models = models;
        this.settings = settings;
    }

    /** From the page's image alone, as {@code ductus read} reads it. */
    public Score ofPage(TruthFile file) throws IOException {
        return ofPage(open(file));
    }

    private Score ofPage(Sheet sheet) throws IOException {
        TruthPage truth = sheet.truth();
        Scan scan = sheet.scan();
        Page page = Internals.pageReader(models, settings).read(1, PageContent.of(scan, List.of()));
        checkWasRead(page, sheet.file(), truth);
        String wanted = Texts.normalise(truth.text());
        String others = page.words().stream()
                .flatMap(word -> word.alternatives().stream())
                .map(Reading::text)
                .collect(Collectors.joining(" "));
        Score score = Score.ofPage(truth.text(), page.text())
                .withSearch(
                        Figure.RECALL_WITH_ALTERNATIVES,
                        Figure.PRECISION_WITH_ALTERNATIVES,
                        Texts.terms(wanted),
                        Texts.terms(Texts.normalise(page.text()) + " " + others));
        return score.plus(sureWords(truth, page))
                .plus(WordBoxes.score(truth.scaledTo(page.width(), page.height()), page, scan.image()));
    }

    /** On the lines of the ground truth, which leaves line finding and reading order out of the figures. */
    public Score ofLines(TruthFile file) throws IOException {
        return ofLines(open(file));
    }

    private Score ofLines(Sheet sheet) throws IOException {
        TrueLines lines = trueLines(sheet);
        return Score.ofLines(
                lines.truth().stream().map(TruthLine::text).toList(),
                Internals.pageReader(models, settings).readLines(lines.cut()));
    }

    /** On the lines of the ground truth two at a time, one above the other, which a {@code scan} model reads as one image. */
    public Score ofLinePairs(TruthFile file, ScanModel model) throws IOException {
        TrueLines lines = trueLines(open(file));
        List<String> truth = new ArrayList<>();
        List<String> readings = new ArrayList<>();
        for (int i = 0; i + 1 < lines.cut().size(); i += 2) {
            truth.add(
                    lines.truth().get(i).text() + " " + lines.truth().get(i + 1).text());
            readings.add(model.readStacked(lines.cut().subList(i, i + 2).stream()
                    .map(line -> line.strip(model.rules()).ink())
                    .toList()));
        }
        return Score.ofLines(truth, readings);
    }

    /** On its lines where the ground truth places them, and otherwise by page. */
    public Score ofLinesOrPage(TruthFile file) throws IOException {
        Sheet sheet = open(file);
        return sheet.placedLines().isEmpty() ? ofPage(sheet) : ofLines(sheet);
    }

    /** On the word polygons of the ground truth, each read without its neighbours. */
    public Score ofWords(TruthFile file) throws IOException {
        TrueLines lines = trueLines(open(file));
        List<String> texts =
                trueWords(file, lines.truth()).stream().map(TruthWord::text).toList();
        StripRules rules = models.recogniser().rules();
        List<float[]> pictures = IntStream.range(0, lines.cut().size())
                .boxed()
                .flatMap(i -> lines.truth().get(i).words().stream()
                        .map(word -> lines.cut().get(i).strip(rules).sliceInside(word.outline(), (int)
                                rules.geometry().margin())))
                .toList();
        return Score.ofLines(texts, Internals.pageReader(models, settings).readWords(pictures, lines.cut()));
    }

    /** Writing that the model leaves out as foreign is a fault of its reading, which the figures show. */
    static void checkWasRead(Page page, TruthFile file, TruthPage truth) throws UnreadableException {
        for (String problem : page.problems()) {
            if (!problem.equals(ForeignScript.PROBLEM)) {
                throw new UnreadableException(file.image(truth), problem);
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

    private record TrueLines(List<TruthLine> truth, List<CutLine> cut) {}

    private record Sheet(TruthFile file, TruthPage truth, Scan scan) {
        List<TruthLine> placedLines() {
            return truth.placedLines(scan.image().width(), scan.image().height());
        }
    }

    private Sheet open(TruthFile file) throws IOException {
        TruthPage truth = TruthPage.read(file.path(), settings.encoding());
        return new Sheet(file, truth, file.scan(truth, Internals.inputOptions(settings)));
    }

    private TrueLines trueLines(Sheet sheet) throws IOException {
        GreyImage image = sheet.scan().image();
        List<TruthLine> lines = sheet.placedLines();
        if (lines.isEmpty()) {
            throw new UnreadableException(
                    sheet.file().path(), "gives no place for its lines; score it by page instead");
        }
        List<LineTrace> found = Internals.pageReader(models, settings).findUpright(image);
        List<TruthTraces.Traced> traced = TruthTraces.of(lines, image).stream()
                .filter(line -> line.truth().certain())
                .toList();
        View view = new View(image, 0);
        return new TrueLines(
                traced.stream().map(TruthTraces.Traced::truth).toList(),
                traced.stream()
                        .map(line -> new CutLine(view, FoundLines.measured(line.trace(), found), models))
                        .toList());
    }

    /** A word is right if the page has it, case and accents folded; each true word answers for one reading only. */
    private static Score sureWords(TruthPage truth, Page page) {
        Map<String, Integer> left = new HashMap<>();
        Pattern.compile("\\s+")
                .splitAsStream(truth.text())
                .forEach(word -> left.merge(Texts.searchKey(word), 1, Integer::sum));
        List<Word> words = page.words().stream()
                .filter(word -> !Texts.searchKey(word.text()).isEmpty())
                .toList();
        List<Word> sure =
                words.stream().filter(word -> word.confidence() >= SURE).toList();
        int right = 0;
        for (Word word : sure) {
            right += left.merge(Texts.searchKey(word.text()), -1, Integer::sum) >= 0 ? 1 : 0;
        }
        return Score.NOTHING
                .with(Figure.SURE_WORDS, sure.size(), words.size())
                .with(Figure.SURE_WORDS_RIGHT, right, sure.size());
    }
}
