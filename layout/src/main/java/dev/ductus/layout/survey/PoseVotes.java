package dev.ductus.layout.survey;

import dev.ductus.models.finder.SurveyMaps;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The mean of some cells' probabilities of each pose. */
final class PoseVotes {
    /** A pose with this share of the votes is worth a reading. */
    private static final double LIKELY = 0.15;

    /** Mirrored pages are far rarer in archives than among the network's examples. */
    private static final double MIRRORED_PRIOR = 0.5;

    private final int directions;
    private final double[] votes;
    private final boolean negative;

    PoseVotes(SurveyMaps maps, int... cells) {
        directions = maps.directions();
        votes = new double[2 * directions];
        int negatives = 0;
        for (int cell : cells) {
            double[] poses = maps.poses(cell);
            for (int pose = 0; pose < votes.length; pose++) {
                votes[pose] += poses[pose] / cells.length;
            }
            negatives += maps.isNegative(cell) ? 1 : 0;
        }
        negative = 2 * negatives > cells.length;
    }

    /** The likeliest pose, and then the others that are likely. */
    List<Pose> likely() {
        double[] weighed = votes.clone();
        for (int pose = directions; pose < weighed.length; pose++) {
            weighed[pose] *= MIRRORED_PRIOR;
        }
        return peaks(weighed);
    }

    /** As {@link #likely}, for writing that is known to be mirrored or not. */
    List<Pose> likely(boolean mirrored) {
        double[] folded = new double[votes.length];
        for (int direction = 0; direction < directions; direction++) {
            folded[direction + (mirrored ? directions : 0)] = votes[direction] + votes[direction + directions];
        }
        return peaks(folded);
    }

    /** Whether the writing may well run in a direction, mirrored or not. */
    boolean allows(double degrees) {
        int nearest = Math.floorMod(Math.round(degrees / 360 * directions), directions);
        return around(votes, nearest) + around(votes, nearest + directions) >= LIKELY;
    }

    private List<Pose> peaks(double[] left) {
        List<Pose> poses = new ArrayList<>();
        while (DoubleStream.of(left).sum() > 0) {
            int peak = IntStream.range(0, left.length)
                    .boxed()
                    .max(Comparator.comparingDouble(pose -> around(left, pose) + left[pose]))
                    .orElseThrow();
            double share = around(left, peak);
            if (share < LIKELY && !poses.isEmpty()) {
                break;
            }
            double direction = peak % directions + (left[beside(peak, 1)] - left[beside(peak, -1)]) / share;
            poses.add(new Pose(360 * direction / directions, peak >= directions, negative));
            IntStream.rangeClosed(-1, 1).forEach(step -> left[beside(peak, step)] = 0);
        }
        return poses.isEmpty() ? List.of(Pose.UPRIGHT) : poses;
    }

    /** A direction between two poses divides its votes among them, so a pose counts with its neighbours. */
    private double around(double[] shares, int pose) {
        return shares[beside(pose, -1)] + shares[pose] + shares[beside(pose, 1)];
    }

    private int beside(int pose, int step) {
        return pose / directions * directions + Math.floorMod(pose + step, directions);
    }
}
