package dev.ductus.models.decode;

import dev.ductus.models.language.KnownWords;
import dev.ductus.models.language.WordList;

/**
 * The part of a {@link TextPrior} that scores whole words: those that its language knows, and those a user listed.
 *
 * @param knownWeight the factor on the bonuses and costs of known and unknown words
 */
record WordPrior(KnownWords known, WordList listed, double knownWeight) {
    /** The bonus for each letter of a listed word. It is taken back if the word turns out to be another. */
    private static final double LISTED_BONUS = 1.0;
    /** The bonus for each letter of a known word, since a long word is less often known by chance. */
    private static final double KNOWN_BONUS = 0.25;

    private static final double PAIR_BONUS = 1.0;
    /** These costs offset an average word's bonus. A name is seldom known, so its cost is lower. */
    private static final double WORD_COST = 1.6;

    private static final double NAME_COST = 0.6;

    /**
     * The words so far.
     *
     * @param node the list's state
     * @param advance the part of {@code score} that rests on the word in progress being a listed one
     * @param word the key of the word in progress, which has {@code letters}
     * @param previous the key of the word before it
     */
    record State(double score, int node, double advance, long word, int letters, long previous) {
        static final State START = new State(0, WordList.START, 0, KnownWords.START, 0, KnownWords.START);
    }

    /** The most that a letter can add to a score. */
    double maxGain() {
        return listed.isEmpty() ? 0 : LISTED_BONUS;
    }

    /** The state after one more character. {@code capitalised} describes the word in progress. */
    State after(State state, int character, boolean capitalised) {
        if (Character.isLetter(character)) {
            int node = listed.after(state.node, character);
            double advance = node == WordList.NOWHERE ? 0 : state.advance + LISTED_BONUS;
            return new State(
                    state.score + advance - state.advance,
                    node,
                    advance,
                    KnownWords.after(state.word, character),
                    state.letters + 1,
                    state.previous);
        } else if (state.letters == 0) {
            return state;
        }
        double score = state.score + gain(state, capitalised) - (listed.isWord(state.node) ? 0 : state.advance);
        return new State(score, WordList.START, 0, KnownWords.START, 0, state.word);
    }

    private double gain(State ended, boolean capitalised) {
        if (known.isEmpty()) {
            return 0;
        }
        double gain = capitalised ? -NAME_COST : -WORD_COST;
        if (known.has(ended.word)) {
            gain += KNOWN_BONUS * ended.letters;
            gain += known.has(KnownWords.pair(ended.previous, ended.word)) ? PAIR_BONUS : 0;
        }
        return knownWeight * gain;
    }
}
