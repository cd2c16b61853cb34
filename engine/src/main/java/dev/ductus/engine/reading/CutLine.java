package dev.ductus.engine.reading;

import dev.ductus.document.Line;
import dev.ductus.document.Point;
import dev.ductus.document.Word;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.Strip;
import dev.ductus.layout.View;
import dev.ductus.layout.WordShapes;
import dev.ductus.models.LineModel;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.ForcedAlignment;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A line of a view, which is cut out and run through the recogniser when first needed. For one thread. */
public final class CutLine {
    private final View view;
    private final LineTrace trace;
    private final Models models;
    private final LineModel model;
    private @Nullable Strip strip;
    private @Nullable Emissions emissions;

    public CutLine(View view, LineTrace trace, Models models) {
        this.view = view;
        this.trace = trace;
        this.models = models;
        model = models.recogniser();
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
            emissions = models.emissions(strip());
        }
        return emissions;
    }

    int contrast() {
        return strip().contrast();
    }

    /** Whether the line reads better in a mirror, as writing on the back of the sheet does. */
    boolean isMirrored() {
        Emissions mirrored = model.read(strip().mirroredInk());
        // Faint writing in a mirror may give a few clear letters; that is not reading better.
        return mirrored.legibility() > emissions().legibility() + 0.04
                && mirrored.greedyText().length()
                        >= 0.8 * emissions().greedyText().length();
    }

    /** Where each space of a known text lies, in pitches from the start of the baseline; empty if it does not fit. */
    public List<Double> spaces(String text) {
        int[] characters = text.codePoints().toArray();
        Optional<ForcedAlignment> found = model.alphabet().spells(text)
                ? ForcedAlignment.of(emissions(), model.alphabet().encode(text))
                : Optional.empty();
        if (found.isEmpty()) {
            return List.of();
        }
        ForcedAlignment alignment = found.get();
        WordShapes shapes = new WordShapes(strip());
        return IntStream.range(1, characters.length - 1)
                .filter(i -> characters[i] == ' ')
                .map(i -> shapes.cutBetween(
                        span(0, alignment.lastFrame(i - 1)),
                        span(alignment.firstFrame(i + 1), alignment.firstFrame(i + 1))))
                .mapToObj(column -> (column + 0.5 - model.geometry().margin())
                        / model.geometry().pitch())
                .toList();
    }

    /** The line on the page, with a box for each of the words, of which there must be one or more. */
    Line place(List<DecodedWord> decoded) {
        List<List<Point>> shapes = new WordShapes(strip())
                .fit(decoded.stream()
                        .map(word -> span(word.firstFrame(), word.lastFrame()))
                        .toList());
        List<Word> words = new ArrayList<>();
        Deque<Point> outline = new ArrayDeque<>();
        for (int i = 0; i < decoded.size(); i++) {
            DecodedWord word = decoded.get(i);
            List<Point> corners = shapes.get(i);
            words.add(new Word(word.text(), view.boxOnPage(corners), word.confidence(), word.alternatives()));
            // Along the tops of the words and back along their bottoms, as one ring.
            outline.addLast(view.toPage(corners.get(0)));
            outline.addLast(view.toPage(corners.get(1)));
            outline.addFirst(view.toPage(corners.get(3)));
            outline.addFirst(view.toPage(corners.get(2)));
        }
        return new Line(
                words,
                trace.baseline().stream().map(view::toPage).toList(),
                outline.stream().distinct().count() < 3
                        ? List.copyOf(outline)
                        : outline.stream().distinct().toList(),
                emissions().writing().isPrint());
    }

    private WordShapes.Span span(int firstFrame, int lastFrame) {
        int last = strip().columns() - 1;
        return new WordShapes.Span(
                Math.min(last, firstFrame * model.columnsPerFrame()),
                Math.min(last + 1, (lastFrame + 1) * model.columnsPerFrame()));
    }

    private Strip strip() {
        if (strip == null) {
            strip = new Strip(view.image(), trace, model.geometry());
        }
        return strip;
    }
}
