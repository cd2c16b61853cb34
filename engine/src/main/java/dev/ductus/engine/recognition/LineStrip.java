package dev.ductus.engine.recognition;

import dev.ductus.engine.result.TimedStage;
import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.layout.strip.Strip;
import dev.ductus.models.recogniser.RecogniserSpec;

/** The result of the cut stage: a line, and its picture straightened along the baseline. */
public record LineStrip(SegmentedLine line, Strip strip) {
    /** Cuts a line out of its view, in the geometry that a recogniser takes. */
    public static LineStrip cut(SegmentedLine line, RecogniserSpec spec) {
        return new LineStrip(
                line, TimedStage.STRIPS.timed(() -> new Strip(line.view().image(), line.trace(), spec.geometry())));
    }
}
