package dev.ductus.engine.reading;

import dev.ductus.layout.LineTrace;
import dev.ductus.layout.Strip;
import dev.ductus.layout.View;
import dev.ductus.layout.WordShapes;
import dev.ductus.models.StripGeometry;
import dev.ductus.models.StripRules;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.ForcedAlignment;
import dev.ductus.tika.Recogniser;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A line of a view, which is cut out and recognised when first needed. For one thread. */
public final class CutLine {
    private final View view;
    private final LineTrace trace;
    private final Recogniser reader;
    private @Nullable Supplier<Emissions> reading;
    private final Models models;
    private final Map<StripGeometry, Strip> strips = new HashMap<>();
    private @Nullable Emissions emissions;

    /** For the {@code line} model to read. */
    public CutLine(View view, LineTrace trace, Models models) {
        this(view, trace, models, null);
    }

    /** {@code attended} reads the line where a paragraph model's attention has found it. */
    CutLine(View view, LineTrace trace, Models models, @Nullable Supplier<Emissions> attended) {
        this.view = view;
        this.trace = trace;
        reader = attended == null ? models.lineModel() : models.recogniser();
        reading = attended;
        this.models = models;
    }

    /** Where the device takes batches, reads those of the lines that are still unread. A failure shows in its line's {@link #emissions}. */
    static void readTogether(List<CutLine> lines, Models models) {
        if (!models.lineModel().takesBatches()) {
            return;
        }
        List<CutLine> unread = lines.stream()
                .filter(line -> line.reading == null && line.emissions == null)
                .toList();
        List<Supplier<Emissions>> readings = Stage.RECOGNITION.timed(() -> models.lineModel()
                .readAll(unread.stream().map(line -> line.strip().ink()).toList()));
        for (int i = 0; i < unread.size(); i++) {
            unread.get(i).reading = readings.get(i);
        }
    }

    /** The model that its {@link #emissions} are from. */
    Recogniser reader() {
        return reader;
    }

    public View view() {
        return view;
    }

    /** In the view's coordinates. */
    public LineTrace trace() {
        return trace;
    }

    public Emissions emissions() {
        if (emissions == null) {
            emissions = Stage.RECOGNITION.timed(() -> reading == null ? models.emissions(strip()) : reading.get());
        }
        return emissions;
    }

    int contrast() {
        return strip().contrast();
    }

    /** Whether the line reads better in a mirror, as writing on the back of the sheet does. */
    boolean isMirrored() {
        Emissions mirrored = Stage.RECOGNITION.timed(() -> models.lineModel().read(strip().mirroredInk()));
        // Faint writing in a mirror may give a few clear letters; that is not reading better.
        return mirrored.legibility() > emissions().legibility() + 0.04
                && mirrored.greedyText().length()
                        >= 0.8 * emissions().greedyText().length();
    }

    /** Where each space of a known text lies, in pitches from the line's beginning; empty if the text does not fit. */
    public List<Double> spaces(String text) {
        StripRules rules = reader.rules();
        int[] characters = text.codePoints().toArray();
        Optional<ForcedAlignment> found = rules.alphabet().spells(text)
                ? ForcedAlignment.of(emissions(), rules.alphabet().encode(text))
                : Optional.empty();
        if (found.isEmpty()) {
            return List.of();
        }
        ForcedAlignment alignment = found.get();
        WordShapes shapes = new WordShapes(strip());
        return IntStream.range(1, characters.length - 1)
                .filter(i -> characters[i] == ' ')
                .map(i -> shapes.cutBetween(
                        span(rules, 0, alignment.lastFrame(i - 1)),
                        span(rules, alignment.firstFrame(i + 1), alignment.firstFrame(i + 1))))
                .mapToObj(column -> (column + 0.5 - rules.geometry().margin())
                        / rules.geometry().pitch())
                .toList();
    }

    /** The columns of some frames, in the strip of a recogniser. */
    WordShapes.Span span(StripRules rules, int firstFrame, int lastFrame) {
        int last = strip(rules).columns() - 1;
        return new WordShapes.Span(
                Math.min(last, firstFrame * rules.columnsPerFrame()),
                Math.min(last + 1, (lastFrame + 1) * rules.columnsPerFrame()));
    }

    /** As a recogniser wants it cut. */
    public Strip strip(StripRules rules) {
        return strips.computeIfAbsent(
                rules.geometry(), geometry -> Stage.STRIPS.timed(() -> new Strip(view.image(), trace, geometry)));
    }

    private Strip strip() {
        return strip(models.lineModel().rules());
    }
}
