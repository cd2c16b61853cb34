package dev.ductus.engine.reading;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.document.text.TextNormaliser;
import dev.ductus.engine.recognition.RecognisedLine;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.View;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.WritingTypeScores;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The classifier's inputs for the lines of a page. A change to them needs the classifier to be fitted again. */
public final class LineFeatures {
    /** The names of the inputs. Those that start with "head" or "turn" are 0 for a recogniser that lacks their scores. */
    public static final List<String> NAMES = List.of(
            "legibility",
            "doubt",
            "letters",
            "shortness",
            "kinds of letter",
            "repetition",
            "letters a frame",
            "digits",
            "punctuation",
            "frames",
            "contrast",
            "relative contrast",
            "relative height",
            "width of letters",
            "slope",
            "in a row",
            "near writing",
            "on other writing",
            "page legibility",
            "page frames",
            "page writing",
            "head",
            "head print",
            "head foreign",
            "head page foreign",
            "turn",
            "turn marks",
            "turn mirrored",
            "turn upside down",
            "turn near marks",
            "turn page marks",
            "turn page mirrored");

    /** A line of this many letters is as good a witness for its neighbours as a longer one. */
    private static final double WITNESS_LETTERS = 6;

    /** How far from a line its neighbours lie, in its heights. */
    private static final double NEAR = 3;

    private final List<RecognisedLine> lines;
    private final List<List<Point>> middles;
    private final double[] witnesses;
    private final double[] marks;
    private final double[] ofPage;
    private final double contrast;
    private final double height;

    private LineFeatures(List<RecognisedLine> lines) {
        this.lines = lines;
        middles = lines.stream()
                .map(line -> LineFootprint.of(line.line()).middle())
                .toList();
        witnesses = lines.stream().mapToDouble(LineFeatures::witness).toArray();
        marks = lines.stream()
                .mapToDouble(line -> line.emissions().writing().marks())
                .map(score -> Double.isNaN(score) ? 0 : score)
                .toArray();
        contrast = lines.stream()
                .mapToDouble(line -> line.strip().contrast() * Math.sqrt(witness(line)))
                .max()
                .orElse(0);
        height = mean(line -> Math.log(line.line().trace().height()));
        ofPage = new double[] {
            mean(line -> line.emissions().legibility()),
            Math.log1p(RecognisedLine.frames(lines)),
            Math.log1p(Arrays.stream(witnesses).sum()),
            mean(line -> line.emissions().writing().foreign()),
            mean(line -> line.emissions().writing().marks()),
            mean(line -> line.emissions().writing().mirrored())
        };
    }

    /**
     * The inputs of each line, in the page's order. A line's surroundings are the body and its own passage, so that a thousand
     * lines in the paper's weave do not speak against the writing.
     */
    static Map<RecognisedLine, double[]> of(PageLayout page) {
        Map<RecognisedLine, double[]> inputs = new LinkedHashMap<>();
        List<RecognisedLine> all = page.lines();
        all.forEach(line -> inputs.put(line, new double[0]));
        Map<View, List<RecognisedLine>> passages =
                all.stream().collect(Collectors.groupingBy(line -> line.line().view()));
        passages.forEach((view, own) -> {
            List<RecognisedLine> body = view.equals(page.body().view())
                    ? List.of()
                    : passages.getOrDefault(page.body().view(), List.of());
            LineFeatures features =
                    new LineFeatures(Stream.concat(own.stream(), body.stream()).toList());
            IntStream.range(0, own.size()).forEach(i -> inputs.put(own.get(i), features.of(i)));
        });
        return inputs;
    }

    private double[] of(int index) {
        RecognisedLine line = lines.get(index);
        Emissions emissions = line.emissions();
        WritingTypeScores scores = emissions.writing();
        LineTrace trace = line.line().trace();
        String key = TextNormaliser.searchKey(emissions.greedyText());
        double letters = Math.max(1, key.length());
        Collection<Long> counts = key.chars()
                .boxed()
                .collect(Collectors.groupingBy(letter -> letter, Collectors.counting()))
                .values();
        List<Box> boxes = boxesAlong(middles.get(index));
        String ink = emissions.greedyText().replace(" ", "");
        return new double[] {
            emissions.legibility(),
            emissions.doubt(),
            Math.log1p(key.length()),
            1 / letters,
            Math.log1p(counts.size()),
            counts.stream()
                            .sorted(Comparator.reverseOrder())
                            .limit(3)
                            .mapToLong(count -> count)
                            .sum()
                    / letters,
            letters / emissions.frames(),
            key.chars().filter(Character::isDigit).count() / letters,
            ink.codePoints().filter(sign -> !Character.isLetterOrDigit(sign)).count() / (ink.length() + 1.0),
            Math.log(emissions.frames()),
            Math.log1p(line.strip().contrast()),
            Math.min(0, Math.log((line.strip().contrast() + 1) / (contrast + 1))),
            Math.abs(Math.log(trace.height()) - height),
            Math.log(trace.pitch() / trace.height()),
            Math.abs(trace.angle()),
            mostNear(witnesses, boxes, index, Double.POSITIVE_INFINITY, trace.height() / 2),
            mostNear(witnesses, boxes, index, NEAR * trace.height(), NEAR * trace.height()),
            mostNear(witnesses, boxes, index, -NEAR * trace.height() / 2, 0),
            ofPage[0],
            ofPage[1],
            ofPage[2],
            Double.isNaN(scores.foreign()) ? 0 : 1,
            logit(scores.print()),
            logit(scores.foreign()),
            logit(ofPage[3]),
            Double.isNaN(scores.marks()) ? 0 : 1,
            logit(scores.marks()),
            logit(scores.mirrored()),
            logit(scores.upsideDown()),
            mostNear(marks, boxes, index, NEAR * trace.height(), NEAR * trace.height()),
            logit(ofPage[4]),
            logit(ofPage[5])
        };
    }

    /** How surely a line shows that there is writing at its place, from 0 to 1. */
    private static double witness(RecognisedLine line) {
        return Math.pow(line.emissions().legibility(), 4) * Math.min(1, line.letters() / WITNESS_LETTERS);
    }

    /** The boxes of all lines' middles, on the page turned so that one line is level. Thus a page's angle changes no input. */
    private List<Box> boxesAlong(List<Point> level) {
        Point first = level.get(0);
        Point last = level.get(level.size() - 1);
        double angle = Math.atan2(last.y() - first.y(), last.x() - first.x());
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        UnaryOperator<Point> turn =
                point -> new Point(point.x() * cos + point.y() * sin, point.y() * cos - point.x() * sin);
        return middles.stream()
                .map(middle ->
                        Box.around(List.of(turn.apply(middle.get(0)), turn.apply(middle.get(middle.size() - 1)))))
                .toList();
    }

    /** The highest score among the other lines that lie within these distances. A negative distance asks for that much overlap. */
    private static double mostNear(double[] scores, List<Box> boxes, int index, double across, double down) {
        Box own = boxes.get(index);
        double best = 0;
        for (int other = 0; other < boxes.size(); other++) {
            Box box = boxes.get(other);
            if (other != index
                    && Math.max(box.x() - own.right(), own.x() - box.right()) < across
                    && Math.max(box.y() - own.bottom(), own.y() - box.bottom()) < down) {
                best = Math.max(best, scores[other]);
            }
        }
        return best;
    }

    /** A mean over the page, in which each line counts by its length. */
    private double mean(ToDoubleFunction<RecognisedLine> measure) {
        return lines.stream()
                        .mapToDouble(line ->
                                measure.applyAsDouble(line) * line.emissions().frames())
                        .sum()
                / RecognisedLine.frames(lines);
    }

    private static double logit(double probability) {
        return Double.isNaN(probability) ? 0 : Math.log((probability + 1e-3) / (1 + 1e-3 - probability));
    }
}
