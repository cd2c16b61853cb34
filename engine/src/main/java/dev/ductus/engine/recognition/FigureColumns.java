package dev.ductus.engine.recognition;

import dev.ductus.layout.LineTrace;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** Reads a ledger's cell by its column. A lone stroke may be a 1, an I or a slash, and only the cells above and below tell which. */
public final class FigureColumns {
    /** The nearest lines above and below that stand for a cell's column. */
    private static final int NEIGHBOURS = 6;
    /** A column holds figures if this many of them are figures. */
    private static final int MIN_FIGURES = 4;
    /** How much likelier a digit is there, beside any other character, than it is in prose. */
    private static final double DIGIT_ODDS = 50;

    private static final Pattern FIGURE = Pattern.compile("\\P{L}*\\d\\P{L}*");

    private FigureColumns() {}

    /** The lines of one view, with digits favoured in those that stand among figures. A heading or a word keeps its reading. */
    public static List<RecognisedLine> favoured(List<RecognisedLine> lines) {
        return lines.stream()
                .map(line -> mayBeFigure(line) && standsAmongFigures(line, lines)
                        ? new RecognisedLine(
                                line.line(),
                                line.strip(),
                                line.recogniser(),
                                line.emissions().favouring(Character::isDigit, DIGIT_ODDS))
                        : line)
                .toList();
    }

    private static boolean mayBeFigure(RecognisedLine line) {
        String text = line.emissions().greedyText();
        return !text.isBlank() && text.codePoints().filter(Character::isLetter).count() <= 1;
    }

    private static boolean standsAmongFigures(RecognisedLine cell, List<RecognisedLine> lines) {
        LineTrace own = cell.line().trace();
        return lines.stream()
                        .filter(line ->
                                !line.equals(cell) && isAboveOrBelow(line.line().trace(), own))
                        .sorted(Comparator.comparingDouble(
                                line -> Math.abs(line.line().trace().middleRow() - own.middleRow())))
                        .limit(NEIGHBOURS)
                        .filter(line ->
                                FIGURE.matcher(line.emissions().greedyText()).matches())
                        .count()
                >= MIN_FIGURES;
    }

    private static boolean isAboveOrBelow(LineTrace one, LineTrace other) {
        return Math.max(one.start().x(), other.start().x())
                        - Math.min(one.end().x(), other.end().x())
                < other.height() / 2;
    }
}
