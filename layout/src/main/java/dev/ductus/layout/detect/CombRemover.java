package dev.ductus.layout.detect;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Takes a form's combs and rows of boxes out of a page, since the recogniser would read their teeth as letters. A comb is a
 * ruled line with teeth of one height at even steps from one end to the other. A row of boxes has a second line on top.
 */
final class CombRemover {
    private static final int MIN_CELLS = 4;

    /** The page's longer side in the widest cells. Wider ones are a table's. */
    private static final int WIDEST_CELLS = 15;

    /** How far a tooth may stand from its even place, in cells, and how much its height may differ. */
    private static final double TOLERANCE = 0.14;

    /** The share of a comb's length along which its line is straight and bare. Teeth, gaps and descenders take the rest. */
    private static final double STRAIGHT = 0.7;

    private final FormCanvas canvas;
    private final int thick;

    private CombRemover(FormCanvas canvas) {
        this.canvas = canvas;
        thick = canvas.thick();
    }

    /** Erases the combs, and returns where they were. */
    static List<Comb> erase(FormCanvas canvas) {
        CombRemover remover = new CombRemover(canvas);
        return remover.rules().stream()
                .flatMap(rule -> remover.eraseIfComb(rule).stream())
                .toList();
    }

    /** A straight, nearly level line, through the middle of its stroke. */
    private record Rule(int left, int right, double leftRow, double slope) {
        int row(int x) {
            return (int) Math.round(leftRow + slope * (x - left));
        }
    }

    private List<Rule> rules() {
        List<Rule> rules = new ArrayList<>();
        for (Point mark : canvas.thinMarks()) {
            int x = (int) mark.x();
            int y = (int) mark.y();
            if (rules.stream().noneMatch(rule -> rule.right >= x && Math.abs(rule.row(x) - y) <= thick)) {
                Point left = follow(x, y, -1);
                Point right = follow(x, y, 1);
                double length = right.x() - left.x();
                if (length > 5 * MIN_CELLS * thick) {
                    rules.add(new Rule((int) left.x(), (int) right.x(), left.y(), (right.y() - left.y()) / length));
                }
            }
        }
        return rules;
    }

    /** The end of a line that runs on from a point. It may drift a row now and then, and break between two boxes. */
    private Point follow(int from, int row, int step) {
        Point end = new Point(from, row);
        int y = row;
        int sinceDrift = thick;
        for (int x = from; Math.abs(x - end.x()) <= Math.min(3 * thick, 1 + Math.abs(end.x() - from) / 2); x += step) {
            int drift = canvas.isDark(x, y) ? 0 : canvas.isDark(x, y - 1) ? -1 : 1;
            if (canvas.isDark(x, y + drift) && (drift == 0 || sinceDrift >= 2 * thick)) {
                y += drift;
                sinceDrift = drift == 0 ? sinceDrift + 1 : 0;
                end = new Point(x, y);
            }
        }
        return end;
    }

    private Optional<Comb> eraseIfComb(Rule rule) {
        int length = rule.right - rule.left;
        if (IntStream.rangeClosed(rule.left, rule.right)
                        .filter(x -> isThinAt(x, rule))
                        .count()
                < STRAIGHT * length) {
            return Optional.empty();
        }
        int[] heights = IntStream.rangeClosed(rule.left, rule.right)
                .map(x -> toothHeight(x, rule))
                .toArray();
        int height = Math.min(highest(heights, 0, thick), highest(heights, length, thick));
        int widest = Math.min(6 * height, canvas.longerSide() / WIDEST_CELLS);
        if (height < 2 * thick) {
            return Optional.empty();
        }
        for (int cells = Math.min(2 * length / height, length / (4 * thick));
                cells >= MIN_CELLS && length <= cells * widest;
                cells--) {
            double cell = (double) length / cells;
            int reach = (int) Math.max(2, TOLERANCE * cell);
            int[] places = IntStream.rangeClosed(0, cells)
                    .map(i -> (int) Math.round(i * cell))
                    .toArray();
            // Writing may touch a tooth and so make it higher, but no tooth is lower than the others.
            int[] teeth = IntStream.of(places)
                    .map(place -> highest(heights, place, reach))
                    .sorted()
                    .toArray();
            double slack = 2 + TOLERANCE * height;
            if (teeth[cells / 10] > height - slack && teeth[cells * 3 / 4] < height + slack) {
                IntStream.of(places)
                        .flatMap(place ->
                                IntStream.rangeClosed(Math.max(0, place - reach), Math.min(length, place + reach)))
                        .filter(at -> heights[at] > height - slack)
                        .forEach(at -> eraseTooth(rule.left + at, rule, height));
                eraseRule(rule, 0);
                if (IntStream.range(rule.left, rule.right)
                                .filter(x -> canvas.isDark(x, rule.row(x) - height + 1)
                                        || canvas.isDark(x, rule.row(x) - height + 2))
                                .count()
                        > 0.7 * length) {
                    eraseRule(rule, height - 1);
                }
                return Optional.of(new Comb(
                        Box.around(List.of(
                                new Point(rule.left, rule.leftRow),
                                new Point(rule.right, rule.row(rule.right)),
                                new Point(rule.left, rule.leftRow - cell))),
                        cell));
            }
        }
        return Optional.empty();
    }

    private boolean isThinAt(int x, Rule rule) {
        int row = rule.row(x);
        return (canvas.isDark(x, row) || canvas.isDark(x, row - 1) || canvas.isDark(x, row + 1))
                && !canvas.isDark(x, row - thick)
                && !canvas.isDark(x, row + thick);
    }

    /** How far a stroke rises at right angles from a rule; 0 if it goes on below, as a table's lines do. */
    private int toothHeight(int x, Rule rule) {
        int row = rule.row(x);
        int height = 1;
        while (canvas.isDark(leaning(x, height, rule), row - height) || (height < thick && !canvas.isDark(x, row))) {
            height++;
        }
        int below = height / 2;
        return IntStream.rangeClosed(x - 1, x + 1)
                        .anyMatch(near -> canvas.run(near, row, 0, 1) > Math.max(thick, below))
                ? 0
                : height;
    }

    private static int leaning(int x, int rise, Rule rule) {
        return (int) Math.round(x + rise * rule.slope);
    }

    private static int highest(int[] heights, int place, int reach) {
        return Arrays.stream(heights, Math.max(0, place - reach), Math.min(heights.length, place + reach + 1))
                .max()
                .orElse(0);
    }

    private void eraseTooth(int x, Rule rule, int height) {
        for (int rise = -thick / 2; rise <= height + 1; rise++) {
            canvas.eraseAcross(leaning(x, rise, rule), rule.row(x) - rise, 1, 0);
        }
    }

    private void eraseRule(Rule rule, int rise) {
        for (int x = rule.left - thick; x <= rule.right + thick; x++) {
            canvas.eraseAcross(leaning(x, rise, rule), rule.row(x) - rise, 0, 1);
        }
    }
}
