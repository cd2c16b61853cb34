package dev.ductus.learning.training;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.text.TextDirection;
import dev.ductus.document.text.TextNormaliser;
import dev.ductus.document.truth.TruthFile;
import dev.ductus.document.truth.TruthLine;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Settings;
import dev.ductus.engine.models.Models;
import dev.ductus.engine.reading.LineReader;
import dev.ductus.engine.recognition.RecognisedLine;
import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.View;
import dev.ductus.layout.truth.TruthLineMatcher;
import dev.ductus.layout.truth.TruthTraces;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns pages of ground truth into a training set. Pages may be added from several threads. */
public final class PagePreparer {

    private final TrainingSetWriter writer;
    private final Settings settings;
    private final @Nullable Models models;
    private final boolean rightToLeft;

    /**
     * How much of a page was kept.
     *
     * @param kept lines with text to learn from
     * @param keptCharacters their characters, of the transcript's {@code characters}
     * @param dropped for each line left out, the reason and its text or reading
     */
    public record Report(int kept, int keptCharacters, int characters, List<Map.Entry<String, String>> dropped) {}

    /** Without models, lines are cut only where the ground truth puts them, and transcripts cannot be aligned. */
    public PagePreparer(Path folder, Settings settings, @Nullable Models models, boolean rightToLeft)
            throws IOException {
        writer = new TrainingSetWriter(folder, rightToLeft);
        this.rightToLeft = rightToLeft;
        this.settings = settings;
        this.models = models;
    }

    /**
     * Whether most pages are in a script that runs from right to left. An unreadable page is reported later, by {@link
     * #add}.
     */
    public static boolean runsRightToLeft(List<TruthFile> files, Charset encoding) {
        return 2 * files.stream().filter(file -> isRightToLeft(file, encoding)).count() > files.size();
    }

    private static boolean isRightToLeft(TruthFile file, Charset encoding) {
        try {
            return TextDirection.isRightToLeft(
                    TruthPage.read(file.path(), encoding).text());
        } catch (UnreadableException e) {
            return false;
        }
    }

    /** Adds a page under a number that no other page has. Its group is the name of its folder. */
    public Report add(int number, TruthFile file) throws IOException {
        TruthPage truth = TruthPage.read(file.path(), settings.encoding());
        if (truth.text().isBlank() && !truth.hasGeometry()) {
            throw new UnreadableException(file.path(), "the ground truth holds no text and no lines");
        }
        GreyImage image =
                file.scan(truth, new Configuration(settings).inputOptions()).image();
        List<Map.Entry<String, String>> dropped = new ArrayList<>();
        TrainingSetWriter.Labels labels;
        List<TrainingLine> lines;
        Optional<List<TrainingLine>> given = given(truth, image, dropped);
        if (given.isPresent()) {
            labels = truth.hasGeometry() ? TrainingSetWriter.Labels.PAGE : TrainingSetWriter.Labels.LINE_IMAGE;
            lines = given.get();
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
                TextNormaliser.normalise(String.join("\n", texts)).length(),
                TextNormaliser.normalise(truth.text()).length(),
                dropped);
    }

    public void finish() throws IOException {
        writer.finish();
    }

    /** The lines where the ground truth puts them; empty if it gives no places, or wrong ones. */
    private Optional<List<TrainingLine>> given(
            TruthPage truth, GreyImage image, List<Map.Entry<String, String>> dropped) throws IOException {
        List<TruthLine> placed = truth.placedLines(image.width(), image.height());
        if (placed.isEmpty()) {
            return Optional.empty();
        }
        List<TruthTraces.Traced> traced = TruthTraces.of(placed, image);
        LineReader reader =
                models == null ? null : new LineReader(models, new Configuration(settings).readingOptions());
        List<LineTrace> found = reader == null ? List.of() : reader.findUprightLines(image);
        View view = new View(image, 0);
        List<SegmentedLine> cuts = traced.stream()
                .map(line -> new SegmentedLine(view, TruthLineMatcher.matchingLine(line.trace(), found)))
                .toList();
        List<RecognisedLine> recognised = reader == null ? List.of() : reader.recognise(cuts);
        if (reader != null
                && truth.hasGeometry()
                && TruthPlacement.missesTheWriting(
                        traced.stream().map(TruthTraces.Traced::truth).toList(), recognised, image, reader)) {
            String reason = TruthPlacement.MISPLACED + ", so the page's text was aligned instead";
            placed.forEach(line -> dropped.add(Map.entry(reason, line.text())));
            return Optional.empty();
        }
        placed.stream()
                .filter(line -> traced.stream().noneMatch(t -> t.truth().equals(line)))
                .forEach(line -> dropped.add(Map.entry("no usable baseline or outline", line.text())));
        List<TrainingLine> lines = new ArrayList<>();
        for (int i = 0; i < traced.size(); i++) {
            TruthLine line = traced.get(i).truth();
            if (!line.certain()) {
                dropped.add(Map.entry("no text, or marked as uncertain", line.text()));
            }
            String text = line.certain() ? inStripOrder(TextNormaliser.normalise(line.text())) : "";
            List<Double> spaces =
                    reader == null || !text.contains(" ") ? List.of() : SpaceLocator.locate(recognised.get(i), text);
            lines.add(new TrainingLine(
                    traced.get(i).trace(), text, image, cuts.get(i).trace(), spaces, line.region()));
        }
        return Optional.of(lines);
    }

    private List<TrainingLine> aligned(
            TruthPage truth, GreyImage image, Models with, List<Map.Entry<String, String>> dropped) throws IOException {
        LineReader reader = new LineReader(with, new Configuration(settings).readingOptions());
        List<RecognisedLine> found = reader.recogniseAll(image);
        List<TranscriptAligner.Outcome> outcomes = new TranscriptAligner(
                        truth.text(), with.lineModel().spec().alphabet())
                .align(
                        reader.decodeLines(found),
                        found.stream().map(RecognisedLine::emissions).toList());
        List<TrainingLine> lines = new ArrayList<>();
        for (int i = 0; i < found.size(); i++) {
            TranscriptAligner.Outcome outcome = outcomes.get(i);
            SegmentedLine line = found.get(i).line();
            if (outcome.dropped() != null) {
                dropped.add(Map.entry(outcome.dropped().reason, outcome.reading()));
            } else {
                String text = inStripOrder(outcome.label());
                lines.add(new TrainingLine(
                        line.trace(),
                        text,
                        line.view().image(),
                        line.trace(),
                        SpaceLocator.locate(found.get(i), text),
                        0));
            }
        }
        return lines;
    }

    private String inStripOrder(String text) {
        return rightToLeft ? TextDirection.reordered(text) : text;
    }
}
