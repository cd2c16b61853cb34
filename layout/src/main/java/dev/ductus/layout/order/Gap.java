package dev.ductus.layout.order;

import dev.ductus.layout.LineTrace;
import dev.ductus.layout.PageStructure;
import java.util.Comparator;
import java.util.List;

/** The paper between a deskewed piece and the nearest one on its left, and what the finder saw there. */
record Gap(LineTrace left, LineTrace right, PageStructure.Separator separator) {
    /** Pieces stand side by side if their baselines differ by less than this many line heights. */
    private static final double ABREAST = 0.9;

    private static final double OVERLAP = 0.7;

    static List<Gap> among(List<LineTrace> pieces, PageStructure structure) {
        return pieces.stream()
                .flatMap(right -> pieces.stream()
                        .filter(left -> isBefore(left, right))
                        .min(Comparator.comparingDouble(left -> left.end().distanceTo(right.start())))
                        .map(left -> new Gap(left, right, structure.between(left.end(), right.start(), right.height())))
                        .stream())
                .toList();
    }

    private static boolean isBefore(LineTrace left, LineTrace right) {
        double height = Math.max(left.height(), right.height());
        return left.start().x() < right.start().x()
                && left.end().x() < right.start().x() + OVERLAP * height
                && Math.abs(left.end().y() - right.start().y()) < ABREAST * height;
    }
}
