package dev.ductus.engine.reading;

import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Point;
import dev.ductus.document.Reading;
import dev.ductus.document.Word;
import dev.ductus.document.text.TextDirection;
import dev.ductus.engine.decoding.DecodedLine;
import dev.ductus.engine.result.TimedStage;
import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.layout.View;
import dev.ductus.layout.detect.Comb;
import dev.ductus.layout.strip.Strip;
import dev.ductus.layout.strip.WordBoxFitter;
import dev.ductus.models.decode.DecodedWord;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The place stage: fits a box to each decoded word's ink, and maps the line from its strip back to the page. */
final class LinePlacer {
    private final DecodedLine decoded;
    private final SegmentedLine line;

    private LinePlacer(DecodedLine decoded) {
        this.decoded = decoded;
        line = decoded.line().line();
    }

    /** Places a line, which must have a word. */
    static PlacedLine place(DecodedLine decoded, double probability, List<Comb> combs, MasterFrame frame) {
        return new PlacedLine(
                decoded,
                TimedStage.BOXES.timed(() -> frame.toPage(new LinePlacer(decoded).onPage(probability, combs))));
    }

    private Line onPage(double probability, List<Comb> combs) {
        Strip strip = decoded.strip();
        View view = line.view();
        List<Box> boxes = new WordBoxFitter(strip)
                .fit(decoded.words().stream()
                        .map(word -> strip.columnsOf(
                                word.firstFrame(),
                                word.lastFrame(),
                                decoded.spec().columnsPerFrame()))
                        .toList());
        List<Word> words = new ArrayList<>();
        Deque<Point> outline = new ArrayDeque<>();
        for (int i = 0; i < boxes.size(); i++) {
            DecodedWord word = decoded.words().get(i);
            List<Point> corners = inView(boxes.get(i));
            List<Box> characters = characterBoxes(word, boxes.get(i)).stream()
                    .map(box -> view.boxOnPage(inView(box)))
                    .toList();
            words.add(
                    new Word(word.text(), view.boxOnPage(corners), word.confidence(), word.alternatives(), characters));
            // The outline runs along the tops of the words and back along their bottoms.
            outline.addLast(view.toPage(corners.get(0)));
            outline.addLast(view.toPage(corners.get(1)));
            outline.addFirst(view.toPage(corners.get(3)));
            outline.addFirst(view.toPage(corners.get(2)));
        }
        List<Point> distinct = outline.stream().distinct().toList();
        for (Comb comb : combs) {
            words = comb.joined(words);
        }
        List<Word> apart = WordGaps.apart(words);
        return new Line(
                strip.geometry().rightToLeft()
                        ? TextDirection.reordered(apart, Word::text, LinePlacer::inLogicalOrder)
                        : apart,
                baseline(boxes).stream().map(view::toPage).toList(),
                distinct.size() < 3 ? List.copyOf(outline) : distinct,
                decoded.line().emissions().writing().isPrint(),
                false,
                probability);
    }

    /** A baseline from attention is coarse and overshoots the line's ends, so it is trimmed to the words. */
    private List<Point> baseline(List<Box> boxes) {
        if (line.attention() == null) {
            return line.trace().baseline();
        }
        Box words = Box.around(inView(boxes.get(0).union(boxes.get(boxes.size() - 1))));
        return line.trace().part(words.x(), words.right()).baseline();
    }

    private static Word inLogicalOrder(Word word, String text) {
        List<Reading> alternatives = word.alternatives().stream()
                .map(other -> new Reading(TextDirection.reordered(other.text()), other.probability()))
                .toList();
        return new Word(text, word.box(), word.confidence(), alternatives);
    }

    /** Divides a word's box halfway between the centres of its characters. */
    private List<Box> characterBoxes(DecodedWord word, Box box) {
        List<Double> centres = word.centres();
        List<Box> parts = new ArrayList<>();
        for (int i = 0, left = box.x(); i < centres.size(); i++) {
            double cut = i + 1 < centres.size()
                    ? (centres.get(i) + centres.get(i + 1)) / 2 * decoded.spec().columnsPerFrame()
                    : box.right();
            int right = (int) Math.max(left, Math.min(box.right(), Math.round(cut)));
            parts.add(new Box(left, box.y(), right - left, box.height()));
            left = right;
        }
        return parts;
    }

    private List<Point> inView(Box inStrip) {
        return inStrip.corners().stream()
                .map(corner -> decoded.strip().toView(corner.x(), corner.y()))
                .toList();
    }
}
