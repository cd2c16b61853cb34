package dev.ductus.engine.reading;

import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.models.decode.Emissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cut and recognise stages. A line that a paragraph model found is read by that model, and any other by {@code
 * line}.
 */
record LineRecogniser(Models models) {
    /** The lines of a page that go to a GPU together. The time limit is checked between such batches. */
    private static final int GPU_BATCH_LINES = 128;

    /** How many lines are best given to {@link #recognise} at once. */
    int batchSize() {
        return models.lineModel().takesBatches() ? GPU_BATCH_LINES : 1;
    }

    /** The strips of the lines, in order, without those that fail. */
    List<LineStrip> cut(List<SegmentedLine> lines, LineFailures failures) {
        return lines.stream()
                .flatMap(line -> failures
                        .attempt(
                                line,
                                () -> LineStrip.cut(line, models.lineModel().spec()))
                        .stream())
                .toList();
    }

    /** The recognised lines, in order, without those that fail. */
    List<RecognisedLine> recognise(List<LineStrip> strips, LineFailures failures) {
        return TimedStage.RECOGNITION.timed(() -> {
            Map<LineStrip, Supplier<Emissions>> batch = runBatch(strips);
            return strips.stream()
                    .flatMap(cut -> failures.attempt(cut.line(), () -> recognise(cut, batch.get(cut))).stream())
                    .toList();
        });
    }

    /** Reads a line as it would look in a mirror. */
    Emissions recogniseMirrored(RecognisedLine line) {
        return TimedStage.RECOGNITION.timed(
                () -> models.lineModel().read(line.strip().mirroredInk()));
    }

    private RecognisedLine recognise(LineStrip cut, @Nullable Supplier<Emissions> batched) {
        SegmentedLine.Attention attention = cut.line().attention();
        if (attention != null) {
            return new RecognisedLine(
                    cut.line(),
                    cut.strip(),
                    models.recogniser(),
                    attention.region().read(attention.line()));
        }
        Emissions emissions = batched == null ? models.recognise(cut.strip()) : batched.get();
        return new RecognisedLine(cut.line(), cut.strip(), models.lineModel(), emissions);
    }

    /** Runs the {@code line} model's strips together if the device takes batches. Otherwise the result is empty. */
    private Map<LineStrip, Supplier<Emissions>> runBatch(List<LineStrip> strips) {
        Map<LineStrip, Supplier<Emissions>> results = new HashMap<>();
        if (models.lineModel().takesBatches()) {
            List<LineStrip> batch = strips.stream()
                    .filter(cut -> cut.line().attention() == null)
                    .toList();
            List<Supplier<Emissions>> outputs = models.lineModel()
                    .readAll(batch.stream().map(cut -> cut.strip().ink()).toList());
            IntStream.range(0, batch.size()).forEach(i -> results.put(batch.get(i), outputs.get(i)));
        }
        return results;
    }
}
