package dev.ductus.engine.reading;

import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Point;
import dev.ductus.document.Reading;
import dev.ductus.document.Word;
import dev.ductus.document.text.Direction;
import dev.ductus.layout.Strip;
import dev.ductus.layout.WordShapes;
import dev.ductus.models.ParagraphModel;
import dev.ductus.models.StripRules;
import dev.ductus.models.decode.DecodedWord;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;

/** The words that a recogniser found in its strip of a line, and the way from there to their pictures and boxes. */
public record DecodedLine(CutLine line, StripRules rules, List<DecodedWord> words) {
    /** In pitches: the paper added to either end of a word's picture. */
    private static final double PAPER = 0.45;

    /**
     * A word cut out of its line.
     *
     * @param startFrame where its picture would begin in the line's strip
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record WordImage(float[] ink, double startFrame, int firstFrame, int lastFrame) {}

    String text() {
        return words.stream().map(DecodedWord::text).collect(Collectors.joining(" "));
    }

    /** Segments the line for a recogniser: between each two words, at the column with the least ink. */
    public List<WordImage> wordImages(StripRules reader) {
        Strip strip = line.strip(reader);
        int paper = (int) Math.round(PAPER * reader.geometry().pitch());
        int frame = reader.columnsPerFrame();
        List<WordShapes.Span> spans = words.stream()
                .map(word -> line.span(reader, frameFor(reader, word.firstFrame()), frameFor(reader, word.lastFrame())))
                .toList();
        return new WordShapes(strip)
                .rooms(spans).stream()
                        .map(room -> new WordImage(
                                strip.slice(room.from(), room.to(), paper),
                                (double) (room.from() - paper) / frame,
                                room.from() / frame,
                                (room.to() - 1) / frame))
                        .toList();
    }

    /** The line on the page. It must have a word. */
    Line place() {
        Strip strip = line.strip(rules);
        List<Box> boxes = new WordShapes(strip)
                .fit(words.stream()
                        .map(word -> line.span(rules, word.firstFrame(), word.lastFrame()))
                        .toList());
        List<Word> placed = new ArrayList<>();
        Deque<Point> outline = new ArrayDeque<>();
        for (int i = 0; i < words.size(); i++) {
            DecodedWord word = words.get(i);
            List<Point> corners = inView(boxes.get(i));
            List<Box> characters = characterBoxes(word, boxes.get(i)).stream()
                    .map(box -> line.view().boxOnPage(inView(box)))
                    .toList();
            placed.add(new Word(
                    word.text(), line.view().boxOnPage(corners), word.confidence(), word.alternatives(), characters));
            // Along the tops of the words and back along their bottoms, as one ring.
            outline.addLast(line.view().toPage(corners.get(0)));
            outline.addLast(line.view().toPage(corners.get(1)));
            outline.addFirst(line.view().toPage(corners.get(3)));
            outline.addFirst(line.view().toPage(corners.get(2)));
        }
        return new Line(
                rules.geometry().rightToLeft() ? Direction.reordered(placed, Word::text, DecodedLine::logical) : placed,
                baseline(boxes).stream().map(line.view()::toPage).toList(),
                outline.stream().distinct().count() < 3
                        ? List.copyOf(outline)
                        : outline.stream().distinct().toList(),
                line.emissions().writing().isPrint());
    }

    /** An attention's places are coarse and reach past a line's ends, so there the words say where those are. */
    private List<Point> baseline(List<Box> boxes) {
        if (!(line.reader() instanceof ParagraphModel)) {
            return line.trace().baseline();
        }
        Box words = Box.around(inView(boxes.get(0).union(boxes.get(boxes.size() - 1))));
        return line.trace().part(words.x(), words.right()).baseline();
    }

    private static Word logical(Word word, String text) {
        List<Reading> alternatives = word.alternatives().stream()
                .map(other -> new Reading(Direction.reordered(other.text()), other.probability()))
                .toList();
        return new Word(text, word.box(), word.confidence(), alternatives);
    }

    /** A word's box, parted halfway between the centres of its characters. */
    private List<Box> characterBoxes(DecodedWord word, Box box) {
        List<Double> centres = word.centres();
        List<Box> parts = new ArrayList<>();
        for (int i = 0, left = box.x(); i < centres.size(); i++) {
            double cut = i + 1 < centres.size()
                    ? (centres.get(i) + centres.get(i + 1)) / 2 * rules.columnsPerFrame()
                    : box.right();
            int right = (int) Math.max(left, Math.min(box.right(), Math.round(cut)));
            parts.add(new Box(left, box.y(), right - left, box.height()));
            left = right;
        }
        return parts;
    }

    private List<Point> inView(Box inStrip) {
        return inStrip.corners().stream()
                .map(corner -> line.strip(rules).toPage(corner.x(), corner.y()))
                .toList();
    }

    private int frameFor(StripRules reader, int frame) {
        double pitches =
                ((frame + 0.5) * rules.columnsPerFrame() - rules.geometry().margin())
                        / rules.geometry().pitch();
        return (int) Math.max(
                0, (pitches * reader.geometry().pitch() + reader.geometry().margin()) / reader.columnsPerFrame());
    }
}
