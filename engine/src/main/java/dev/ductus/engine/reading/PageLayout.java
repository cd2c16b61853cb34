package dev.ductus.engine.reading;

import static dev.ductus.engine.reading.PassageReading.evidence;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.engine.recognition.RecognisedLine;
import dev.ductus.engine.segmentation.Segmentation;
import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.Turn;
import dev.ductus.layout.order.ReadingOrder;
import dev.ductus.layout.survey.Pose;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The result of the merge stage: the lines of all passages, with one line for each stretch of ink.
 *
 * @param regions in reading order, each as its lines
 * @param body the view that gives the page's turn and structure
 */
record PageLayout(List<List<RecognisedLine>> regions, Segmentation body) {
    /** Another reading replaces one that is there if it has this many times its evidence. */
    private static final double CLEARLY_BETTER = 1.4;

    /** A line within this angle of the page's own stands upright on it. */
    private static final double UPRIGHT_DEGREES = 15;

    /** {@code found} has one pose for each passage. */
    static PageLayout merge(FoundLines found, Map<SegmentedLine, RecognisedLine> recognised, boolean rightToLeft) {
        PassageReading displayed = PassageReading.of(found.displayed(), recognised);
        PassageReading body = found.turned().stream()
                .map(view -> PassageReading.of(view, recognised))
                .filter(turned -> turnsThePage(turned, displayed))
                .findFirst()
                .orElse(displayed);
        Map<RecognisedLine, LineFootprint> kept = new LinkedHashMap<>();
        body.lines().forEach(line -> kept.put(line, LineFootprint.of(line.line())));
        // A page that stays as it is displayed may still be half upside down, so its turned pose is another passage
        // then.
        List<PassageReading> others = found.views()
                .map(view -> PassageReading.of(view, recognised))
                .filter(other -> !other.equals(body) && other.isMirrored() == body.isMirrored())
                .toList();
        others.forEach(other -> adopt(other, kept));
        Function<PassageReading, List<List<RecognisedLine>>> regionsOf =
                reading -> reading.segmentation().regions().stream()
                        .map(region -> region.stream()
                                .map(recognised::get)
                                .filter(kept::containsKey)
                                .toList())
                        .filter(region -> !region.isEmpty())
                        .toList();
        PageLayout alone = new PageLayout(regionsOf.apply(body), body.segmentation());
        List<List<List<RecognisedLine>>> inserts =
                others.stream().map(regionsOf).filter(text -> !text.isEmpty()).toList();
        return new PageLayout(
                ReadingOrder.withInserts(alone.regions, inserts, text -> alone.place(text, rightToLeft)), alone.body);
    }

    /**
     * The page stands as it is displayed, unless another pose reads clearly better. A pose that levels slanting lines need only
     * read about as well, since it keeps them whole and in order.
     */
    private static boolean turnsThePage(PassageReading turned, PassageReading displayed) {
        double margin = turned.segmentation().pose().isAlong(Pose.UPRIGHT) ? CLEARLY_BETTER : 1 / CLEARLY_BETTER;
        return turned.isPlausible()
                && !turned.showsThrough(displayed)
                && evidence(turned.lines()) > margin * evidence(displayed.lines());
    }

    /**
     * Adds a passage's lines in place of those that they read clearly better than. A line whose ink no other line has is always
     * added, however badly it reads.
     */
    private static void adopt(PassageReading passage, Map<RecognisedLine, LineFootprint> kept) {
        Map<RecognisedLine, List<RecognisedLine>> rivals = new LinkedHashMap<>();
        for (RecognisedLine line : passage.lines()) {
            LineFootprint place = LineFootprint.of(line.line());
            rivals.put(
                    line,
                    kept.entrySet().stream()
                            .filter(other -> other.getValue().overlaps(place))
                            .map(Map.Entry::getKey)
                            .toList());
        }
        // A passage that is clearly better as a whole keeps even its weaker lines, so that they stay in their order.
        boolean wins = evidence(passage.lines()) > CLEARLY_BETTER * evidence(replacedBy(rivals));
        rivals.entrySet()
                .removeIf(line -> evidence(line.getKey())
                        < (wins ? 1 / CLEARLY_BETTER : CLEARLY_BETTER) * evidence(line.getValue()));
        if (!passage.isPlausible()
                || evidence(rivals.keySet()) - evidence(replacedBy(rivals)) <= PassageReading.ONE_WORD) {
            rivals.values().removeIf(others -> !others.isEmpty());
        }
        kept.keySet().removeAll(replacedBy(rivals));
        rivals.keySet().forEach(line -> kept.put(line, LineFootprint.of(line.line())));
    }

    private static Set<RecognisedLine> replacedBy(Map<RecognisedLine, List<RecognisedLine>> rivals) {
        return rivals.values().stream().flatMap(List::stream).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The box around the middles of some regions' lines on the upright page; empty if they do not stand upright there. */
    private Optional<Box> place(List<List<RecognisedLine>> text, boolean rightToLeft) {
        // An upright line in a mirror runs to the left.
        double angle = LineFootprint.of(text.get(0).get(0).line()).angleDegrees() + (mirrored() ? 180 : 0);
        if (Math.abs(Math.IEEEremainder(angle - rotationDegrees() - skewDegrees(), 360)) >= UPRIGHT_DEGREES) {
            return Optional.empty();
        }
        return Optional.of(Box.around(text.stream()
                .flatMap(List::stream)
                .flatMap(line -> LineFootprint.of(line.line()).middle().stream())
                .map(Turn.by(Math.toRadians(-rotationDegrees()))::apply)
                .map(point -> rightToLeft != mirrored() ? new Point(-point.x(), point.y()) : point)
                .toList()));
    }

    List<RecognisedLine> lines() {
        return regions.stream().flatMap(List::stream).toList();
    }

    int rotationDegrees() {
        return body.view().rotationDegrees();
    }

    double skewDegrees() {
        double radians =
                body.view().slopeRadians() + LineTrace.skew(body.detected().pieces());
        return Math.round(10 * Math.toDegrees(mirrored() ? -radians : radians)) / 10.0;
    }

    /** Whether the page shows its writing in a mirror. */
    boolean mirrored() {
        return body.view().isMirrored();
    }
}
