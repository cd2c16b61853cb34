package dev.ductus.engine.reading;

import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import dev.ductus.engine.recognition.RecognisedLine;
import dev.ductus.engine.segmentation.Segmentation;
import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.View;
import dev.ductus.layout.detect.DetectedLines;
import dev.ductus.layout.strip.Strip;
import dev.ductus.layout.survey.Pose;
import dev.ductus.models.decode.Alphabet;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.WritingTypeScores;
import dev.ductus.models.recogniser.Recogniser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Passages whose lines read as a test says, on a blank page. */
final class MadeUpLines {
    private static final Alphabet ALPHABET = new Alphabet("abcdefghijklmnopqrstuvwxyzI/0123456789");
    private static final GreyImage PAGE = new GreyImage(600, 600, new byte[600 * 600]).inverted();

    final Map<SegmentedLine, RecognisedLine> recognised = new HashMap<>();
    private final Recogniser recogniser;

    MadeUpLines(Recogniser recogniser) {
        this.recogniser = recogniser;
    }

    /** A line whose letters each have a probability. The rest goes to "1" in a lone sign, and otherwise to the blank. */
    record Made(int row, String text, double probability) {}

    Segmentation passage(Pose pose, Made... lines) {
        View plain = new View(PAGE, (int) pose.degrees());
        View view = pose.mirrored() ? plain.mirrored() : plain;
        List<SegmentedLine> found = new ArrayList<>();
        for (Made made : lines) {
            LineTrace trace = new LineTrace(List.of(new Point(100, made.row), new Point(500, made.row)), 30, 12);
            SegmentedLine line = new SegmentedLine(view, trace);
            Strip strip = new Strip(view.image(), trace, recogniser.spec().geometry());
            recognised.put(line, new RecognisedLine(line, strip, recogniser, emissions(made)));
            found.add(line);
        }
        return new Segmentation(
                pose,
                view,
                new DetectedLines(found.stream().map(SegmentedLine::trace).toList()),
                List.of(found));
    }

    private static Emissions emissions(Made made) {
        int[] labels = ALPHABET.encode(made.text);
        int count = ALPHABET.labelCount();
        float[] values = new float[2 * labels.length * count];
        Arrays.fill(values, -30);
        for (int i = 0; i < labels.length; i++) {
            values[2 * i * count + (labels.length == 1 ? ALPHABET.encode("1")[0] : Alphabet.BLANK)] =
                    (float) Math.log(1 - made.probability);
            values[2 * i * count + labels[i]] = (float) Math.log(made.probability);
            values[(2 * i + 1) * count] = 0;
        }
        return new Emissions(ALPHABET, values, WritingTypeScores.UNKNOWN);
    }
}
