package dev.ductus.layout.survey;

import dev.ductus.document.Box;
import dev.ductus.document.image.GreyImage;
import dev.ductus.models.finder.SurveyMaps;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The passages of a page.
 *
 * @param body most of the writing; its area is the whole page
 * @param others the writing that differs from the body in direction, polarity or size, the largest passage first
 */
public record PageSurvey(Passage body, List<Passage> others) {
    /** The line finder traces writing from this share of the size that it is set to. */
    private static final double SMALLEST = 0.52;

    /** It traces writing up to this multiple of that size. */
    private static final double LARGEST = 2.8;

    /** About five lines of a letter, in line heights. */
    private static final int FEW_LINES = 150;

    private enum Difference {
        NONE,
        POLARITY,
        DIRECTION,
        SMALLER,
        LARGER
    }

    /** Without {@code anyOrientation}, all writing is taken to be upright and dark. */
    public static PageSurvey of(GreyImage page, SurveyMaps maps, boolean anyOrientation) {
        Cells written = Cells.written(page, maps);
        Pose pose = anyOrientation ? written.votes().likely().get(0) : Pose.UPRIGHT;
        double height = written.lineHeight();
        Map<Difference, Cells> kinds = written.groupedBy(cell -> {
            double size = maps.lineHeight(cell) / height;
            if (anyOrientation && maps.isNegative(cell) != pose.negative()) {
                return Difference.POLARITY;
            } else if (size < SMALLEST || size > LARGEST) {
                return size < 1 ? Difference.SMALLER : Difference.LARGER;
            }
            return anyOrientation && !new PoseVotes(maps, cell).allows(pose.degrees())
                    ? Difference.DIRECTION
                    : Difference.NONE;
        });
        Cells most = Objects.requireNonNullElse(kinds.remove(Difference.NONE), written);
        return new PageSurvey(
                new Passage(
                        new Box(0, 0, page.width(), page.height()),
                        anyOrientation ? posesOfBody(most) : List.of(pose),
                        most.lineHeight(),
                        most.paper()),
                kinds.values().stream()
                        .flatMap(cells -> cells.texts().stream())
                        .sorted(Comparator.comparingInt(cells -> -cells.count()))
                        .map(cells -> new Passage(
                                cells.area(),
                                anyOrientation ? posesBeside(cells, pose) : List.of(pose),
                                cells.lineHeight(),
                                cells.paper()))
                        .toList());
    }

    /** A few lines that are not plainly upright do not show reliably which way they face, and are cheap to try every way. */
    private static List<Pose> posesOfBody(Cells cells) {
        List<Pose> likely = cells.votes().likely();
        Pose first = likely.get(0);
        return cells.length() > FEW_LINES || likely.equals(List.of(Pose.UPRIGHT))
                ? likely
                : Stream.concat(
                                Stream.of(
                                        first,
                                        first.upsideDown(),
                                        first.inMirror(),
                                        first.inMirror().upsideDown()),
                                likely.stream().filter(other -> !other.isAlong(first)))
                        .toList();
    }

    /**
     * A passage is mirrored only if its page is, since mirrored writing on a plain page is show-through. A few words do not
     * show the network reliably which way up they stand, so a passage that runs across the body is tried both ways.
     */
    private static List<Pose> posesBeside(Cells cells, Pose body) {
        List<Pose> likely = cells.votes().likely(body.mirrored());
        return likely.get(0).isAlong(body)
                ? likely
                : List.of(likely.get(0), likely.get(0).upsideDown());
    }

    /** Whether some writing is too small for the line finder at the body's size. */
    public boolean hasSmallWriting() {
        return others.stream().anyMatch(other -> other.lineHeight() < SMALLEST * body.lineHeight());
    }
}
