package dev.ductus.engine.reading;

import dev.ductus.document.Box;
import dev.ductus.document.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Keeps the boxes of neighbouring words apart. Upright boxes around slanted words overlap, and viewers and PDF
 * renderers then lose the space between them.
 */
final class WordGaps {
    /** The least gap, as a share of the height of the line's box. Poppler joins words that are closer than 0.03 of it. */
    private static final double GAP = 0.07;

    /** The share of its width that a word may lose at each end. */
    private static final double MAX_TRIM = 0.25;

    private WordGaps() {}

    /** The words, which are neighbours in this order, trimmed where they stand side by side and too close. */
    static List<Word> apart(List<Word> words) {
        int gap = (int) Math.ceil(GAP
                * words.stream().map(Word::box).reduce(Box::union).orElseThrow().height());
        List<Word> trimmed = new ArrayList<>(words);
        for (int i = 1; i < words.size(); i++) {
            Box one = trimmed.get(i - 1).box();
            Box other = trimmed.get(i).box();
            int across = other.x() + other.right() - one.x() - one.right();
            if (Math.abs(across) > Math.abs(other.y() + other.bottom() - one.y() - one.bottom())) {
                separate(trimmed, across > 0 ? i - 1 : i, across > 0 ? i : i - 1, gap);
            }
        }
        return trimmed;
    }

    private static void separate(List<Word> words, int leftIndex, int rightIndex, int gap) {
        Box left = words.get(leftIndex).box();
        Box right = words.get(rightIndex).box();
        int lacking = left.right() + gap - right.x();
        if (lacking > 0) {
            double share = Math.min(MAX_TRIM, (double) lacking / (left.width() + right.width()));
            int ofLeft = (int) (share * left.width());
            int ofRight = Math.min(lacking - ofLeft, (int) (MAX_TRIM * right.width()));
            words.set(leftIndex, between(words.get(leftIndex), left.x(), left.right() - ofLeft));
            words.set(rightIndex, between(words.get(rightIndex), right.x() + ofRight, right.right()));
        }
    }

    private static Word between(Word word, int left, int right) {
        UnaryOperator<Box> clip = box -> {
            int x = Math.max(left, Math.min(box.x(), right - 1));
            return new Box(x, box.y(), Math.max(1, Math.min(box.right(), right) - x), box.height());
        };
        return new Word(
                word.text(),
                clip.apply(word.box()),
                word.confidence(),
                word.alternatives(),
                word.characters().stream().map(clip).toList());
    }
}
