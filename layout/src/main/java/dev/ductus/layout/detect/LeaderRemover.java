package dev.ductus.layout.detect;

import dev.ductus.document.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes a form's dotted and dashed lines out of a page, since the recogniser would read them as stops and hyphens. A dash that touches writing stays. */
final class LeaderRemover {
    /** No punctuation has so many equal marks in a row. */
    private static final int MIN_RUN = 5;

    private static final int MIN_DASHES = 10;

    /** So many dashes in a row may be hidden by writing. */
    private static final int MAX_HIDDEN = 40;

    /** The pixels by which a dash's place or width may be off. The pitch must be larger, or a dash would follow itself. */
    private static final int SLACK = 2;

    private final FormCanvas canvas;
    private final int thick;

    /** A dot or dash with paper all round it. */
    private record Dash(double middle, int row, int width) {}

    private LeaderRemover(FormCanvas canvas) {
        this.canvas = canvas;
        thick = canvas.thick();
    }

    static void erase(FormCanvas canvas) {
        LeaderRemover remover = new LeaderRemover(canvas);
        Set<Dash> erased = new HashSet<>();
        for (Point mark : canvas.thinMarks()) {
            remover.dashAt(mark.x(), (int) mark.y())
                    .filter(dash -> !erased.contains(dash))
                    .ifPresent(dash -> erased.addAll(remover.eraseLeader(dash)));
        }
    }

    /** Erases the leader that a dash belongs to, if there is one, and returns its visible dashes. */
    private List<Dash> eraseLeader(Dash first) {
        double pitch = IntStream.range(2, 4 * thick)
                .mapToObj(gap -> dashAt(first.middle + first.width / 2.0 + gap, first.row))
                .flatMap(Optional::stream)
                .mapToDouble(next -> next.middle - first.middle)
                .filter(distance -> distance > first.width + SLACK)
                .findFirst()
                .orElse(0);
        if (pitch == 0) {
            return List.of();
        }
        List<Dash> inRow = follow(first, pitch, 0);
        if (inRow.size() < MIN_RUN) {
            return List.of();
        }
        double exact = (inRow.get(inRow.size() - 1).middle - first.middle) / (inRow.size() - 1);
        if (exact <= SLACK) {
            return List.of();
        }
        List<Dash> all = Stream.of(-exact, exact)
                .flatMap(step -> follow(first, step, MAX_HIDDEN).stream())
                .distinct()
                .sorted(Comparator.comparingDouble(Dash::middle))
                .toList();
        if (all.size() >= MIN_DASHES) {
            all.forEach(this::eraseDash);
        }
        return all;
    }

    /** The dashes like the first that follow it at whole steps, until more than some are missing. */
    private List<Dash> follow(Dash first, double step, int mostHidden) {
        List<Dash> dashes = new ArrayList<>(List.of(first));
        for (int ahead = 1; ahead <= mostHidden + 1; ahead++) {
            Dash last = dashes.get(dashes.size() - 1);
            double x = last.middle + ahead * step;
            double slope = dashes.size() < MIN_RUN ? 0 : (last.row - first.row) / (last.middle - first.middle);
            int row = (int) Math.round(last.row + slope * ahead * step);
            Optional<Dash> next = IntStream.of(0, -1, 1)
                    .mapToObj(drift -> dashAt(x, row + drift))
                    .flatMap(Optional::stream)
                    .filter(dash -> Math.abs(dash.width - first.width) <= SLACK && Math.abs(dash.middle - x) <= SLACK)
                    .findFirst();
            if (next.isPresent()) {
                dashes.add(next.get());
                ahead = 0;
            }
        }
        return dashes;
    }

    private void eraseDash(Dash dash) {
        for (int x = (int) (dash.middle - dash.width / 2.0 - 1); x <= dash.middle + dash.width / 2.0 + 1; x++) {
            canvas.eraseAcross(x, dash.row, 0, 1);
        }
    }

    private Optional<Dash> dashAt(double column, int y) {
        int x = (int) Math.round(column);
        int left = x + 1 - canvas.run(x, y, -1, 0);
        int width = canvas.run(left, y, 1, 0);
        if (!canvas.isDark(x, y) || width > 5 * thick) {
            return Optional.empty();
        }
        int top = y + 1 - canvas.run(left + width / 2, y, 0, -1);
        int height = canvas.run(left + width / 2, top, 0, 1);
        boolean alone = IntStream.rangeClosed(left - 1, left + width)
                .noneMatch(near -> canvas.isDark(near, top - 2) || canvas.isDark(near, top + height + 1));
        return alone && height <= thick
                ? Optional.of(new Dash(left + (width - 1) / 2.0, top + height / 2, width))
                : Optional.empty();
    }
}
