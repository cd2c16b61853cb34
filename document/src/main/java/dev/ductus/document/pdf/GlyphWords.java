package dev.ductus.document.pdf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.pdfbox.text.TextPosition;

/** Groups a PDF's glyphs into words, and puts words that run from right to left into logical order. */
final class GlyphWords {
    private GlyphWords() {}

    /** The font's size on the page. */
    static double size(TextPosition glyph) {
        return Math.hypot(
                glyph.getTextMatrix().getShearX(), glyph.getTextMatrix().getScaleY());
    }

    /** Cuts glyphs into words at spaces and gaps. A glyph that is drawn twice, to look bold, counts once. */
    static List<List<TextPosition>> cut(List<TextPosition> glyphs) {
        List<List<TextPosition>> words = new ArrayList<>();
        Map<String, NavigableMap<Float, List<TextPosition>>> seen = new HashMap<>();
        List<TextPosition> word = new ArrayList<>();
        for (TextPosition glyph : glyphs) {
            if (glyph.getUnicode().isEmpty()
                    || repeats(glyph, seen.computeIfAbsent(glyph.getUnicode(), text -> new TreeMap<>()))) {
                continue;
            }
            boolean space = glyph.getUnicode().isBlank() || glyph.getUnicode().equals("\u00A0");
            if (space || (!word.isEmpty() && !continues(word.get(word.size() - 1), glyph))) {
                word = new ArrayList<>();
            }
            if (!space) {
                if (word.isEmpty()) {
                    words.add(word);
                }
                word.add(glyph);
            }
        }
        return words;
    }

    private static boolean repeats(TextPosition glyph, NavigableMap<Float, List<TextPosition>> alikeByX) {
        float near = Math.abs(glyph.getWidthDirAdj()) / glyph.getUnicode().length() / 3;
        float x = glyph.getXDirAdj();
        boolean repeats = near > 0
                && alikeByX.subMap(x - near, x + near).values().stream()
                        .flatMap(List::stream)
                        .anyMatch(other -> Math.abs(other.getYDirAdj() - glyph.getYDirAdj()) < near);
        alikeByX.computeIfAbsent(x, place -> new ArrayList<>()).add(glyph);
        return repeats;
    }

    private static boolean continues(TextPosition before, TextPosition glyph) {
        double size = size(before);
        double gap = glyph.getXDirAdj() - before.getXDirAdj() - before.getWidthDirAdj();
        // Some programs draw a right-to-left word in logical order, each glyph to the left of the last.
        double gapLeftwards = before.getXDirAdj() - glyph.getXDirAdj() - glyph.getWidthDirAdj();
        return before.getDir() == glyph.getDir()
                && Math.abs(glyph.getYDirAdj() - before.getYDirAdj()) < 0.5 * size
                && ((gap < 0.13 * size && gap > -size)
                        || (VisualOrder.hasRightToLeft(before.getUnicode() + glyph.getUnicode())
                                && Math.abs(gapLeftwards) < 0.13 * size));
    }

    /** A line's words, and each word's glyphs, in the order in which they are read. */
    static List<List<TextPosition>> inLogicalOrder(List<List<TextPosition>> line) {
        if (line.stream().flatMap(List::stream).noneMatch(glyph -> VisualOrder.hasRightToLeft(glyph.getUnicode()))) {
            return line;
        }
        Comparator<TextPosition> fromTheLeft = Comparator.comparingDouble(TextPosition::getXDirAdj);
        List<Optional<TextPosition>> visual = new ArrayList<>();
        line.stream()
                .sorted(Comparator.comparing(word -> word.get(0), fromTheLeft))
                .forEach(word -> {
                    word.stream().sorted(fromTheLeft).map(Optional::of).forEach(visual::add);
                    visual.add(Optional.empty());
                });
        List<List<TextPosition>> words = new ArrayList<>(List.of(new ArrayList<>()));
        for (Optional<TextPosition> glyph : VisualOrder.reordered(
                visual, item -> item.map(TextPosition::getUnicode).orElse(" "))) {
            glyph.ifPresentOrElse(words.get(words.size() - 1)::add, () -> words.add(new ArrayList<>()));
        }
        return words.stream().filter(word -> !word.isEmpty()).toList();
    }
}
