package dev.ductus.engine.reading;

import dev.ductus.document.image.GreyImage;
import dev.ductus.engine.recognition.RecognisedLine;
import dev.ductus.engine.result.Problem;
import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.layout.detect.Ink;
import dev.ductus.models.classifier.LineClassifier;
import dev.ductus.models.classifier.LineKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The result of the classify stage: a label for each recognised line of a page, and the problems that follow from them. */
final class LineLabels {
    /** Less that is left out, in frames at three a character, is an ornament or a stain and no problem. */
    private static final int MIN_LOST_FRAMES = 100;

    /** Mirrored writing with less contrast than this, in grey levels, is certainly show-through. */
    private static final int CERTAINLY_SHOW_THROUGH = 48;

    private final List<RecognisedLine> lines;
    private final Map<SegmentedLine, LineClassifier.Label> labels = new HashMap<>();

    LineLabels(PageLayout page, LineClassifier classifier) {
        lines = page.lines();
        LineFeatures.of(page).forEach((line, inputs) -> labels.put(line.line(), classifier.classify(inputs)));
    }

    List<RecognisedLine> all() {
        return lines;
    }

    LineClassifier.Label of(RecognisedLine line) {
        return Objects.requireNonNull(labels.get(line.line()));
    }

    boolean isWriting(RecognisedLine line) {
        return of(line).kind() == LineKind.WRITING;
    }

    List<RecognisedLine> ofKind(LineKind kind) {
        return lines.stream().filter(line -> of(line).kind() == kind).toList();
    }

    /** What is reported of the lines that are left out. A page that gives no text at all is also searched for ink. */
    List<Problem> problems(GreyImage page) {
        List<Problem> problems = new ArrayList<>();
        boolean empty = ofKind(LineKind.WRITING).isEmpty();
        if (RecognisedLine.frames(ofKind(LineKind.OTHER_SCRIPT)) >= MIN_LOST_FRAMES) {
            problems.add(new Problem(
                    Problem.Kind.FOREIGN_SCRIPT, "the page has writing in a script that the model cannot read"));
        }
        List<RecognisedLine> mirrored = ofKind(LineKind.SHOW_THROUGH);
        if (empty && 2 * RecognisedLine.frames(mirrored) > RecognisedLine.frames(lines)) {
            if (mirrored.stream()
                            .mapToInt(line -> line.strip().contrast())
                            .average()
                            .orElse(0)
                    > CERTAINLY_SHOW_THROUGH) {
                problems.add(new Problem(
                        Problem.Kind.ILLEGIBLE,
                        "the page has only mirrored writing, which was taken for show-through"));
            }
        } else if (ofKind(LineKind.MARKS).stream()
                        .mapToDouble(line ->
                                of(line).probability() * line.emissions().frames())
                        .sum()
                >= MIN_LOST_FRAMES) {
            problems.add(new Problem(
                    Problem.Kind.ILLEGIBLE, "lines that may be writing are not legible, and were left out"));
        } else if (empty && problems.isEmpty() && Ink.isOn(page)) {
            problems.add(new Problem(Problem.Kind.ILLEGIBLE, "the page has ink, but no writing was found on it"));
        }
        return problems;
    }
}
