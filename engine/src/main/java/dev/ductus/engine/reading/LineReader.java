package dev.ductus.engine.reading;

import dev.ductus.document.Box;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.text.TextDirection;
import dev.ductus.engine.decoding.DecodedLine;
import dev.ductus.engine.decoding.PageDecoder;
import dev.ductus.engine.models.Models;
import dev.ductus.engine.models.ReadingOptions;
import dev.ductus.engine.recognition.LineFailures;
import dev.ductus.engine.recognition.LineRecogniser;
import dev.ductus.engine.recognition.RecognisedLine;
import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.detect.DetectedLines;
import dev.ductus.layout.order.ReadingOrder;
import dev.ductus.layout.survey.PageSurvey;
import dev.ductus.layout.survey.Passage;
import dev.ductus.layout.survey.Pose;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs single stages of reading, for evaluation and for training sets. Unlike {@link PageReader}, it has no time limit,
 * drops no line as noise, and throws a line's failure.
 */
public final class LineReader {
    private final Models models;
    private final ReadingOptions options;
    private final LineRecogniser recogniser;

    public LineReader(Models models, ReadingOptions options) {
        this.models = models;
        this.options = options;
        recogniser = new LineRecogniser(models);
    }

    /** The lines of a page in reading order, whichever way up it stands. */
    public List<RecognisedLine> recogniseAll(GreyImage scan) throws IOException {
        return new PageReader(models, options, Deadline.never()).recogniseAll(scan);
    }

    /** The lines that the neural finder finds on a page that is known to be upright, with those of other sizes last. Nothing is recognised, so the script may be any. */
    public List<LineTrace> findUprightLines(GreyImage scan) {
        SurveyedPage page = SurveyedPage.of(scan, models, false);
        PageSurvey survey = page.survey();
        GreyImage image = page.image();
        List<LineTrace> lines = new ArrayList<>(linesOf(survey.body(), image));
        for (Passage other : survey.others()) {
            Box area = other.area();
            List<LineTrace> own = linesOf(other, image);
            if (!own.isEmpty()) {
                lines.removeIf(line -> area.union(Box.around(line.baseline())).equals(area));
                own.forEach(line -> lines.add(line.moved(area.x(), area.y())));
            }
        }
        return lines;
    }

    private List<LineTrace> linesOf(Passage passage, GreyImage image) {
        DetectedLines detected = models.finder().find(passage.in(Pose.UPRIGHT, image));
        return ReadingOrder.ofLines(detected.pieces(), detected.structure(), models.isRightToLeft()).stream()
                .flatMap(List::stream)
                .toList();
    }

    public List<RecognisedLine> recognise(List<SegmentedLine> lines) {
        return recogniser.recognise(recogniser.cut(lines, LineFailures.RETHROW), LineFailures.RETHROW);
    }

    /** The text of each of a page's lines. */
    public List<String> decodeLines(List<RecognisedLine> lines) {
        PageDecoder decoder = new PageDecoder(models, options, lines);
        List<DecodedLine> decoded = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String before = i == 0 ? "" : decoded.get(i - 1).text();
            decoded.add(decoder.secondPass(decoder.firstPass(lines, i, before), before, PageDecoder.next(lines, i)));
        }
        return DecodedLine.corrected(decoder.jointPass(decoded, Deadline.never()), models.lexicon()).stream()
                .map(DecodedLine::text)
                .toList();
    }

    /** The text of each picture of a word. The language model is chosen from the lines that the words are from. */
    public List<String> decodeWords(List<float[]> pictures, List<RecognisedLine> lines) {
        PageDecoder decoder = new PageDecoder(models, options, lines);
        return pictures.stream()
                .map(decoder::decodeWord)
                .map(this::inLogicalOrder)
                .toList();
    }

    private String inLogicalOrder(String text) {
        return models.isRightToLeft() ? TextDirection.reordered(text) : text;
    }
}
