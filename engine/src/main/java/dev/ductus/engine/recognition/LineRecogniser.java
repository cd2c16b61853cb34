package dev.ductus.engine.recognition;

import dev.ductus.engine.models.Models;
import dev.ductus.engine.result.TimedStage;
import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.recogniser.line.LineModel;
import java.util.ArrayList;
import java.util.Comparator;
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
public record LineRecogniser(Models models) {
    /**
     * Cuts the lines, and gives a supplier of the recognised lines for each batch. A GPU begins on a batch as soon as that
     * is cut, the widest lines first, while the CPU's batches are single lines that are recognised on demand.
     */
    public List<Supplier<List<RecognisedLine>>> begin(List<SegmentedLine> lines, LineFailures failures) {
        boolean gpu = models.lineModel().takesBatches();
        int size = gpu ? LineModel.BATCH_LINES : 1;
        List<SegmentedLine> ordered = new ArrayList<>(lines);
        if (gpu) {
            ordered.sort(Comparator.comparingDouble(
                    line -> -line.trace().length() / line.trace().pitch()));
        }
        List<Supplier<List<RecognisedLine>>> batches = new ArrayList<>();
        for (int from = 0; from < ordered.size(); from += size) {
            batches.add(submit(cut(ordered.subList(from, Math.min(ordered.size(), from + size)), failures), failures));
        }
        return batches;
    }

    /** The strips of the lines, in order, without those that fail. */
    public List<LineStrip> cut(List<SegmentedLine> lines, LineFailures failures) {
        return lines.stream()
                .flatMap(line -> failures
                        .attempt(
                                line,
                                () -> LineStrip.cut(line, models.lineModel().spec()))
                        .stream())
                .toList();
    }

    /** The recognised lines, in order, without those that fail. */
    public List<RecognisedLine> recognise(List<LineStrip> strips, LineFailures failures) {
        return submit(strips, failures).get();
    }

    private Supplier<List<RecognisedLine>> submit(List<LineStrip> strips, LineFailures failures) {
        Map<LineStrip, Supplier<Emissions>> batch = queue(strips);
        return () -> TimedStage.RECOGNITION.timed(() -> strips.stream()
                .flatMap(cut -> failures.attempt(cut.line(), () -> recognise(cut, batch.get(cut))).stream())
                .toList());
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

    /** Queues the {@code line} model's strips if the device takes batches. Otherwise the result is empty. */
    private Map<LineStrip, Supplier<Emissions>> queue(List<LineStrip> strips) {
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
