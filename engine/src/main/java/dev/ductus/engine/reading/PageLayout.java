package dev.ductus.engine.reading;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.engine.segmentation.Segmentation;
import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.Turn;
import dev.ductus.layout.order.ReadingOrder;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The result of the segment stage: all the lines of a page.
 *
 * @param regions in reading order, each as its lines
 * @param recognised the lines that have been recognised, at first only by trial readings
 * @param mirrored whether the page shows its writing in a mirror
 */
record PageLayout(
        List<List<SegmentedLine>> regions,
        Map<SegmentedLine, RecognisedLine> recognised,
        int rotationDegrees,
        double skewDegrees,
        boolean mirrored) {
    /** A line within this angle of the page's own stands upright on it. */
    private static final double UPRIGHT_DEGREES = 15;

    static PageLayout of(OrientationCandidate body, List<OrientationCandidate> notes) {
        Map<SegmentedLine, RecognisedLine> recognised = new HashMap<>();
        Stream.concat(Stream.of(body), notes.stream())
                .flatMap(part -> part.trial().recognised().stream())
                .forEach(line -> recognised.put(line.line(), line));
        List<List<SegmentedLine>> noteRegions = notes.stream()
                .flatMap(note -> note.segmentation().regions().stream())
                .toList();
        Segmentation main = body.segmentation();
        boolean mirrored = main.view().isMirrored();
        double skew = (mirrored ? -1 : 1)
                * Math.toDegrees(main.view().slopeRadians()
                        + LineTrace.skew(main.detected().pieces()));
        return new PageLayout(
                ReadingOrder.withNotes(main.regions(), noteRegions),
                Map.copyOf(recognised),
                main.view().rotationDegrees(),
                Math.round(10 * skew) / 10.0,
                mirrored);
    }

    /** This layout with only these lines recognised. */
    PageLayout recognisedAs(List<RecognisedLine> lines) {
        return new PageLayout(
                regions,
                lines.stream()
                        .collect(Collectors.toUnmodifiableMap(RecognisedLine::line, line -> line, (one, same) -> one)),
                rotationDegrees,
                skewDegrees,
                mirrored);
    }

    /** This layout with further texts, each as its regions, and with only the given lines left in any region. */
    PageLayout with(List<RecognisedLine> lines, List<List<List<SegmentedLine>>> inserts, boolean rightToLeft) {
        Map<SegmentedLine, RecognisedLine> kept = recognisedAs(lines).recognised;
        UnaryOperator<List<List<SegmentedLine>>> keep = all -> all.stream()
                .map(region -> region.stream().filter(kept::containsKey).toList())
                .filter(region -> !region.isEmpty())
                .toList();
        List<List<List<SegmentedLine>>> texts =
                inserts.stream().map(keep).filter(text -> !text.isEmpty()).toList();
        List<List<SegmentedLine>> all =
                ReadingOrder.withInserts(keep.apply(regions), texts, text -> place(text, rightToLeft != mirrored));
        // Where most of the page's writing was found at a second look, that writing gives the page's turn.
        Comparator<SegmentedLine> byLength =
                Comparator.comparingDouble(line -> line.trace().length());
        List<SegmentedLine> added =
                texts.stream().flatMap(List::stream).flatMap(List::stream).toList();
        double angle = turnOf(Collections.max(added, byLength));
        if (2 * RecognisedLine.characters(added.stream().map(kept::get)) <= RecognisedLine.characters(lines.stream())
                || Math.abs(Math.IEEEremainder(angle - rotationDegrees, 360)) < UPRIGHT_DEGREES) {
            return new PageLayout(all, kept, rotationDegrees, skewDegrees, mirrored);
        }
        double skew = Math.IEEEremainder(angle, 90);
        return new PageLayout(
                all, kept, Math.floorMod(Math.round(angle - skew), 360), Math.round(10 * skew) / 10.0, mirrored);
    }

    /** The box around the middles of some regions' lines on the upright page; empty if they do not stand upright there. */
    private Optional<Box> place(List<List<SegmentedLine>> text, boolean fromTheRight) {
        double angle = turnOf(text.get(0).get(0));
        if (Math.abs(Math.IEEEremainder(angle - rotationDegrees - skewDegrees, 360)) >= UPRIGHT_DEGREES) {
            return Optional.empty();
        }
        return Optional.of(Box.around(text.stream()
                .flatMap(List::stream)
                .flatMap(line -> LineFootprint.of(line).middle().stream())
                .map(Turn.by(Math.toRadians(-rotationDegrees))::apply)
                .map(point -> fromTheRight ? new Point(-point.x(), point.y()) : point)
                .toList()));
    }

    /** How far a line is turned clockwise on the page. An upright line in a mirror runs to the left. */
    private static double turnOf(SegmentedLine line) {
        return LineFootprint.of(line).angleDegrees() + (line.view().isMirrored() ? 180 : 0);
    }

    /** The lines that have been recognised, in order. */
    List<RecognisedLine> recognisedLines() {
        return lines().stream().map(recognised::get).filter(Objects::nonNull).toList();
    }

    List<SegmentedLine> lines() {
        return regions.stream().flatMap(List::stream).toList();
    }
}
