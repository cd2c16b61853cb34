package dev.ductus.engine.training;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.text.Direction;
import dev.ductus.document.text.Edits;
import dev.ductus.document.text.Texts;
import dev.ductus.document.truth.TruthFile;
import dev.ductus.document.truth.TruthLine;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.engine.Internals;
import dev.ductus.engine.Settings;
import dev.ductus.engine.reading.CutLine;
import dev.ductus.engine.reading.Models;
import dev.ductus.engine.reading.PageReader;
import dev.ductus.layout.FoundLines;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.TruthTraces;
import dev.ductus.layout.View;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns pages of ground truth into a training set. Pages may be added from several threads. */
public final class Preparation {
    /** Spaces are placed only on a line that is read at least this well. */
    private static final double MOST_ERRORS_FOR_SPACES = 0.45;

    private final TrainingSetWriter writer;
    private final Settings settings;
    private final @Nullable Models models;
    private final boolean rightToLeft;

    /**
     * What became of a page.
     *
     * @param kept lines with text to learn from
     * @param keptCharacters their characters, of the transcript's {@code characters}
     * @param dropped for each line left out, the reason and its text or reading
     */
    public record Report(int kept, int keptCharacters, int characters, List<Map.Entry<String, String>> dropped) {}

    /** Without models, lines are cut only where the ground truth puts them, and transcripts cannot be aligned. */
    public Preparation(Path folder, Settings settings, @Nullable Models models, boolean rightToLeft)
            throws IOException {
        writer = new TrainingSetWriter(folder, rightToLeft);
        this.rightToLeft = rightToLeft;
        this.settings = settings;
        this.models = models;
    }

    /** Whether most pages are in a script that runs from right to left. One that is unreadable is reported when added. */
    public static boolean runsRightToLeft(List<TruthFile> files, Charset encoding) {
        return 2 * files.stream().filter(file -> isRightToLeft(file, encoding)).count() > files.size();
    }

    private static boolean isRightToLeft(TruthFile file, Charset encoding) {
        try {
            return Direction.isRightToLeft(TruthPage.read(file.path(), encoding).text());
        } catch (UnreadableException e) {
            return false;
        }
    }

    /** Adds a page under a number that no other page has. Its group is the name of its folder. */
    public Report add(int number, TruthFile file) throws IOException {
        TruthPage truth = TruthPage.read(file.path(), settings.encoding());
        GreyImage image = file.scan(truth, Internals.inputOptions(settings)).image();
        List<Map.Entry<String, String>> dropped = new ArrayList<>();
        TrainingSetWriter.Labels labels;
        List<TrainingLine> lines;
        List<TruthLine> placed = truth.placedLines(image.width(), image.height());
        if (!placed.isEmpty()) {
            labels = truth.hasGeometry() ? TrainingSetWriter.Labels.PAGE : TrainingSetWriter.Labels.LINE_IMAGE;
            lines = given(placed, image, dropped);
        } else if (models != null) {
            labels = TrainingSetWriter.Labels.MODEL_ALIGNED;
            lines = aligned(truth, image, models, dropped);
        } else {
            throw new UnreadableException(file.path(), "a transcript with no geometry needs the models to align it");
        }
        if (!lines.isEmpty()) {
            writer.add(number, file.group(), file.name(), labels, image, lines);
        }
        List<String> texts = lines.stream()
                .map(TrainingLine::text)
                .filter(text -> !text.isEmpty())
                .toList();
        return new Report(
                texts.size(),
                Texts.normalise(String.join("\n", texts)).length(),
                Texts.normalise(truth.text()).length(),
                dropped);
    }

    public void finish() throws IOException {
        writer.finish();
    }

    private List<TrainingLine> given(List<TruthLine> truth, GreyImage image, List<Map.Entry<String, String>> dropped) {
        List<TruthTraces.Traced> traced = TruthTraces.of(truth, image);
        truth.stream()
                .filter(line -> traced.stream().noneMatch(t -> t.truth().equals(line)))
                .forEach(line -> dropped.add(Map.entry("no usable baseline or outline", line.text())));
        List<LineTrace> found = models == null
                ? List.of()
                : Internals.pageReader(models, settings).findUpright(image);
        List<TrainingLine> lines = new ArrayList<>();
        for (TruthTraces.Traced line : traced) {
            if (!line.truth().certain()) {
                dropped.add(Map.entry(
                        "no text, or marked as uncertain", line.truth().text()));
            }
            String text = line.truth().certain()
                    ? inStripOrder(Texts.normalise(line.truth().text()))
                    : "";
            LineTrace cut = FoundLines.counterpart(line.trace(), found);
            List<Double> spaces = models == null || !text.contains(" ")
                    ? List.of()
                    : spaces(new CutLine(new View(image, 0), cut, models), text);
            lines.add(new TrainingLine(line.trace(), text, image, cut, spaces));
        }
        return lines;
    }

    private List<TrainingLine> aligned(
            TruthPage truth, GreyImage image, Models with, List<Map.Entry<String, String>> dropped) throws IOException {
        PageReader reader = Internals.pageReader(with, settings);
        List<CutLine> found = reader.findLines(image);
        List<TranscriptAligner.Outcome> outcomes = new TranscriptAligner(
                        truth.text(), with.lineModel().rules().alphabet())
                .align(
                        reader.readLines(found),
                        found.stream().map(CutLine::emissions).toList());
        List<TrainingLine> lines = new ArrayList<>();
        for (int i = 0; i < found.size(); i++) {
            TranscriptAligner.Outcome outcome = outcomes.get(i);
            CutLine line = found.get(i);
            if (outcome.dropped() != null) {
                dropped.add(Map.entry(outcome.dropped().reason, outcome.reading()));
            } else {
                String text = inStripOrder(outcome.label());
                lines.add(new TrainingLine(line.trace(), text, line.view().image(), line.trace(), spaces(line, text)));
            }
        }
        return lines;
    }

    private String inStripOrder(String text) {
        return rightToLeft ? Direction.reordered(text) : text;
    }

    private static List<Double> spaces(CutLine line, String text) {
        return Edits.ofCharacters(line.emissions().greedyText(), text) > MOST_ERRORS_FOR_SPACES * text.length()
                ? List.of()
                : line.spaces(text);
    }
}
