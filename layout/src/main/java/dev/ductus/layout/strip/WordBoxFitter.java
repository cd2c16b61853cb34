package dev.ductus.layout.strip;

import dev.ductus.document.Box;
import dev.ductus.layout.ConnectedComponents;
import dev.ductus.layout.LineTrace;
import dev.ductus.models.recogniser.StripGeometry;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Fits a box to the ink of each word in a strip. CTC says roughly where characters are, not where they end. */
public final class WordBoxFitter {
    /** How many pitches a word may reach beyond its outer characters. */
    private static final double REACH = 2;

    static final float INK = 0.35f;
    /** Dots and accents lie no more than this many line heights above the baseline. */
    private static final double ACCENTS = 0.7;

    private final Strip strip;
    private final StripGeometry geometry;
    /** The x-height band, which every letter of the line passes through. */
    private final int coreTop;

    private final int coreBottom;

    /** The ink of each column. Ink outside the x-height band has little weight. */
    private final float[] columnInk;

    /** The columns of a strip from a word's first character to its last. */
    public record Span(int from, int to) {}

    public WordBoxFitter(Strip strip) {
        this.strip = strip;
        geometry = strip.geometry();
        coreTop = (int) Math.max(0, geometry.baselineRow() - LineTrace.X_HEIGHT * geometry.lineHeight());
        coreBottom = (int) geometry.baselineRow();
        columnInk = new float[strip.columns()];
        for (int row = 0; row < geometry.rows(); row++) {
            addRow(row, row >= coreTop && row < coreBottom ? 1 : 0.15f);
        }
    }

    private void addRow(int row, float weight) {
        float[] ink = strip.ink();
        for (int column = 0; column < columnInk.length; column++) {
            columnInk[column] += ink[row * columnInk.length + column] * weight;
        }
    }

    /** The box of each word, in the strip. */
    public List<Box> fit(List<Span> words) {
        BitSet own = ownInk();
        List<Span> wordSpans = wordSpans(words);
        return IntStream.range(0, words.size())
                .mapToObj(i ->
                        inkBox(own, wordSpans.get(i).from(), wordSpans.get(i).to(), words.get(i)))
                .toList();
    }

    /**
     * Divides the strip among its words, given the span of each word's characters. A word gets one column or more, and
     * at most {@link #REACH} beyond that span.
     */
    public List<Span> wordSpans(List<Span> words) {
        List<Span> wordSpans = new ArrayList<>();
        int spare = (int) Math.round(REACH * geometry.pitch());
        int cut = 0;
        for (int i = 0; i < words.size(); i++) {
            Span word = words.get(i);
            int from = Math.max(cut, word.from() - spare);
            cut = i + 1 < words.size() ? cutBetween(word, words.get(i + 1)) : strip.columns();
            wordSpans.add(new Span(from, Math.max(from + 1, Math.min(cut, word.to() + spare))));
        }
        return wordSpans;
    }

    /** The column between two words that has the least ink in and around it. */
    public int cutBetween(Span left, Span right) {
        int best = Math.min(strip.columns() - 1, (left.to() + right.from()) / 2);
        double middle = best;
        double least = Double.MAX_VALUE;
        for (int column = left.to(); column <= Math.min(right.from(), strip.columns() - 1); column++) {
            double cost = 0.02 * Math.abs(column - middle);
            for (int near = Math.max(0, column - 2); near <= Math.min(strip.columns() - 1, column + 2); near++) {
                cost += columnInk[near] / (1 + Math.abs(near - column));
            }
            if (cost < least) {
                least = cost;
                best = column;
            }
        }
        return best;
    }

    /** The ink of this line, without the lines above and below it and without ruled lines. */
    private BitSet ownInk() {
        int columns = strip.columns();
        float[] ink = strip.ink();
        BitSet marked = new BitSet(ink.length);
        for (int row = 0; row < geometry.rows(); row++) {
            for (int column = 0, start = 0; column <= columns; column++) {
                if (column == columns || ink[row * columns + column] < INK) {
                    if (column > start && column - start < 4 * geometry.pitch()) {
                        marked.set(row * columns + start, row * columns + column);
                    }
                    start = column + 1;
                }
            }
        }
        BitSet own = new BitSet(ink.length);
        for (int[] cells : ConnectedComponents.of(marked, columns)) {
            Box box = ConnectedComponents.bounds(cells, columns);
            boolean inCore = box.y() < coreBottom && box.bottom() > coreTop;
            boolean accent =
                    box.y() >= geometry.baselineRow() - ACCENTS * geometry.lineHeight() && box.y() < coreBottom;
            if (cells.length > 2 && (inCore || accent)) {
                for (int cell : cells) {
                    own.set(cell);
                }
            }
        }
        return own;
    }

    private Box inkBox(BitSet own, int from, int to, Span word) {
        Box ink = null;
        for (int row = 0, start = 0; row < geometry.rows(); row++, start += strip.columns()) {
            int first = own.nextSetBit(start + from) - start;
            if (first >= from && first < Math.min(to, strip.columns())) {
                int last = own.previousSetBit(start + Math.min(to, strip.columns()) - 1) - start;
                Box inRow = new Box(first, row, last + 1 - first, 1);
                ink = ink == null ? inRow : ink.union(inRow);
            }
        }
        if (ink == null) {
            ink = new Box(word.from(), coreTop, word.to() - word.from(), coreBottom - coreTop);
        }
        // A pixel more above and below takes in the faint edges of strokes.
        return new Box(ink.x(), ink.y() - 1, ink.width(), ink.height() + 2);
    }
}
