package dev.ductus.models.language;

import dev.ductus.document.text.TextNormaliser;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Gathers text for a language model, in the form in which it appears on pages. */
public final class TrainingText {
    /** A run of this many words that was seen before is a copy: a form's wording, a letterhead, a set passage. */
    private static final int COPY_WORDS = 6;
    /** One in this many long words is broken, about as on a written page, so that a line may end in a hyphen. */
    private static final int BREAK_EVERY = 60;

    private static final int SHORTEST_BROKEN = 6;

    private final StringBuilder text = new StringBuilder();
    private final Set<Long> seen = new HashSet<>();
    private int longWords;

    /** Adds the lines of one file, without the passages that an earlier file had. */
    public void add(List<String> lines) {
        // Plain-text editions mark italics with underscores.
        String[] words = TextNormaliser.normalise(String.join("\n", lines).replace("_", ""))
                .split(" ", -1);
        BitSet copied = new BitSet();
        Set<Long> own = new HashSet<>();
        for (int i = 0; i + COPY_WORDS <= words.length; i++) {
            long run = Arrays.stream(words, i, i + COPY_WORDS)
                    .mapToLong(word -> word.toLowerCase(Locale.ROOT).hashCode())
                    .reduce(0, (hash, word) -> hash * 0x9E3779B97F4A7C15L + word);
            own.add(run);
            if (seen.contains(run)) {
                copied.set(i, i + COPY_WORDS);
            }
        }
        seen.addAll(own);
        for (int i = copied.nextClearBit(0); i < words.length; i = copied.nextClearBit(i + 1)) {
            text.append(broken(words[i])).append(' ');
        }
    }

    public String text() {
        return text.toString();
    }

    /**
     * Now and then breaks a word. The whole word follows its first half, because the decoder reads a second half as the
     * continuation of the first.
     */
    private String broken(String word) {
        if (word.length() < SHORTEST_BROKEN
                || !word.chars().allMatch(Character::isLetter)
                || ++longWords % BREAK_EVERY != 0) {
            return word;
        }
        return word.substring(0, 2 + longWords / BREAK_EVERY % (word.length() - 4)) + "- " + word;
    }
}
