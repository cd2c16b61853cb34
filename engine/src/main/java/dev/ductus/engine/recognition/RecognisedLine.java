package dev.ductus.engine.recognition;

import dev.ductus.document.text.TextNormaliser;
import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.layout.strip.Strip;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.recogniser.Recogniser;
import dev.ductus.models.recogniser.RecogniserSpec;
import java.util.List;
import java.util.stream.Stream;

/**
 * The result of the recognise stage: the probability of each character at each frame of a line.
 *
 * @param strip as the {@code line} model takes it
 * @param recogniser the model that gave the emissions
 */
public record RecognisedLine(SegmentedLine line, Strip strip, Recogniser recogniser, Emissions emissions) {
    /** The line's strip for another recogniser. It is cut again if that recogniser takes another geometry. */
    public Strip stripFor(RecogniserSpec spec) {
        return spec.geometry().equals(strip.geometry())
                ? strip
                : LineStrip.cut(line, spec).strip();
    }

    /** The length of some lines' greedy texts. */
    public static int characters(Stream<RecognisedLine> lines) {
        return lines.mapToInt(line -> line.emissions().greedyText().length()).sum();
    }

    /** The length of some lines, at about three frames a character. */
    public static int frames(List<RecognisedLine> lines) {
        return lines.stream().mapToInt(line -> line.emissions().frames()).sum();
    }

    public int letters() {
        return TextNormaliser.searchKey(emissions.greedyText()).length();
    }
}
