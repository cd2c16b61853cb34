package dev.ductus.models.decode;

import dev.ductus.document.text.TextNormaliser;
import dev.ductus.models.language.CharacterModel;
import dev.ductus.models.language.KnownWords;
import dev.ductus.models.language.NgramCache;
import dev.ductus.models.language.WordList;
import org.jspecify.annotations.Nullable;

/**
 * Scores a text a character at a time, by a language model and a {@link WordPrior}.
 *
 * <p>The models learn from prose, and archives are searched for names, dates and numbers. So no character costs more
 * than a cap, the cap is lower inside capitalised words and around digits, any word may take a capital, and a word in
 * capitals is scored as if only its first letter were one.
 *
 * <p>An instance that has a language model must be used by one thread only.
 */
public final class TextPrior {
    public static final TextPrior NONE = new TextPrior(null, WordList.EMPTY);

    /** From 0.55 to 0.8, CER moves by less than 0.3 points; recall is best near here. */
    private static final double WEIGHT = 0.65;
    /** Offsets the cost of an average character, which would otherwise favour short texts. */
    private static final double CHARACTER_BONUS = 1.5;
    /**
     * The recogniser has itself learnt that marks and capitals are rare, so the language model would count that twice.
     */
    private static final double MARK_BONUS = 1;

    private static final double CAPITAL_BONUS = 0.4;

    /** The share of the recogniser's {@link InternalLanguage} that is taken out. */
    private static final double INTERNAL_WEIGHT = 0.3;

    private static final double COST_CAP = 11;
    private static final double NAME_COST_CAP = 7;
    private static final double NUMBER_COST_CAP = 5;
    /** Letters and forms capitalise words that novels do not. */
    private static final double CAPITAL_COST = 2;

    private static final double SECOND_CAPITAL_COST = 4;

    private static final int CONTEXT_CHARACTERS = 24;
    /** How many characters of the next line are scored. They are few, since that reading is only a greedy one. */
    private static final int LOOK_AHEAD = 3;

    private final @Nullable NgramCache model;
    private final WordPrior words;
    private final InternalLanguage internal;
    private final double weight;
    private final double characterBonus;
    private final double internalWeight;

    /** The kind of token that the latest character belongs to. */
    enum CharacterClass {
        BOUNDARY,
        WORD,
        INITIAL,
        NAME,
        CAPITALS,
        NUMBER
    }

    /**
     * A text so far.
     *
     * @param context the language model's state
     * @param lowered the language model's state if the word in progress were in lower case
     * @param loweredCost how much more the word would have cost so far in lower case, the cost of its capitals included
     * @param last the latest character
     */
    public record State(
            double score,
            int context,
            int lowered,
            double loweredCost,
            int last,
            CharacterClass run,
            WordPrior.State words) {}

    public TextPrior(@Nullable CharacterModel model, WordList listed) {
        this(
                model == null ? null : new NgramCache(model),
                new WordPrior(model == null ? KnownWords.NONE : model.words(), listed, 1),
                InternalLanguage.UNKNOWN,
                WEIGHT,
                CHARACTER_BONUS,
                INTERNAL_WEIGHT);
    }

    private TextPrior(
            @Nullable NgramCache model,
            WordPrior words,
            InternalLanguage internal,
            double weight,
            double characterBonus,
            double internalWeight) {
        this.model = model;
        this.words = words;
        this.internal = internal;
        this.weight = weight;
        this.characterBonus = characterBonus;
        this.internalWeight = internalWeight;
    }

    /**
     * This prior, for a recogniser whose internal language model is known. With no language model to take its place,
     * the internal one stays in. The two priors must be used by the same thread.
     */
    public TextPrior discounting(InternalLanguage ofRecogniser) {
        return new TextPrior(model, words, ofRecogniser, weight, characterBonus, internalWeight);
    }

    /**
     * This prior, as one part of a score to which another language model adds.
     *
     * @param share the factor on this prior's own language model and known words
     * @param bonus what offsets the cost of an average character under both models
     * @param internalShare the share of the recogniser's {@link InternalLanguage} that is taken out
     */
    public TextPrior asPart(double share, double bonus, double internalShare) {
        WordPrior fewer = new WordPrior(words.known(), words.listed(), share);
        return new TextPrior(model, fewer, internal, share * weight, bonus, internalShare);
    }

    public boolean hasLanguage() {
        return model != null;
    }

    /** The most that a small letter can add to a score. Other characters seldom add more. */
    public double maxGain() {
        return (model == null ? 0 : characterBonus) + words.maxGain();
    }

    /** The state in which the next word begins after some words, or goes on if the last was broken. */
    public State following(String text) {
        String tail = text.substring(Math.max(0, text.length() - CONTEXT_CHARACTERS));
        return start(TextNormaliser.endsBroken(tail) ? tail.substring(0, tail.length() - 1) : tail + " ");
    }

    /** How well the start of one line follows on the end of another. */
    double scoreOfLineBreak(String line, String next) {
        State end = following(line);
        State state = end;
        for (int character : next.codePoints().limit(LOOK_AHEAD).toArray()) {
            state = after(state, character);
        }
        return state.score - end.score;
    }

    /** The state after some text. */
    public State start(String before) {
        State state = new State(
                0, CharacterModel.START, CharacterModel.START, 0, ' ', CharacterClass.BOUNDARY, WordPrior.State.START);
        return after(state, before);
    }

    public State after(State start, String text) {
        State state = start;
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            state = after(state, text.codePointAt(i));
        }
        return state;
    }

    /** The state once the word in progress, if any, has ended. The space earns no bonus, as it is not in the text. */
    public State endOfWord(State state) {
        State ended = after(state, ' ');
        return new State(
                ended.score - (model == null ? 0 : characterBonus),
                ended.context,
                ended.lowered,
                0,
                ended.last,
                ended.run,
                ended.words);
    }

    State after(State state, int character) {
        WordPrior.State read = words.after(state.words, character, state.run != CharacterClass.WORD);
        double score = state.score + read.score() - state.words.score();
        State next = new State(score, state.context, state.lowered, 0, character, run(state.run, character), read);
        return model == null ? next : withLanguage(model, state, character, next);
    }

    /** Adds the language model's part to a step from {@code state} to {@code next}. */
    private State withLanguage(NgramCache model, State state, int character, State next) {
        CharacterClass run = next.run;
        double cap = cap(state.run, run);
        long step = model.step(
                state.context, run == CharacterClass.CAPITALS ? Character.toLowerCase(character) : character);
        double cost = Math.min(CharacterModel.cost(step), cap);
        double loweredCost = 0;
        long lowered = step;
        if (run == CharacterClass.INITIAL || state.lowered != state.context || state.loweredCost != 0) {
            // The word costs the less of its two spellings, as written and in lower case. Their difference is carried
            // along.
            boolean opensWord = run == CharacterClass.INITIAL && state.run == CharacterClass.BOUNDARY;
            lowered = model.step(
                    state.lowered,
                    opensWord || run == CharacterClass.CAPITALS ? Character.toLowerCase(character) : character);
            loweredCost = state.loweredCost
                    + Math.min(CharacterModel.cost(lowered), cap)
                    + (opensWord ? CAPITAL_COST : 0)
                    - cost;
            cost += Math.min(0, loweredCost) - Math.min(0, state.loweredCost);
        }
        if (run == CharacterClass.BOUNDARY) {
            step = loweredCost < 0 ? lowered : step;
            lowered = step;
            loweredCost = 0;
        }
        if ((state.run == CharacterClass.INITIAL && run == CharacterClass.CAPITALS)
                || (state.run == CharacterClass.CAPITALS && run == CharacterClass.WORD)) {
            cost += SECOND_CAPITAL_COST;
        }
        return new State(
                next.score
                        + bonus(character)
                        - weight * cost
                        + internalWeight * internal.surprise(state.last, character),
                CharacterModel.context(step),
                CharacterModel.context(lowered),
                loweredCost,
                character,
                run,
                next.words);
    }

    private double bonus(int character) {
        boolean mark = character != ' ' && !Character.isLetterOrDigit(character);
        return characterBonus + (mark ? MARK_BONUS : Character.isUpperCase(character) ? CAPITAL_BONUS : 0);
    }

    private static double cap(CharacterClass before, CharacterClass now) {
        if ((now == CharacterClass.NUMBER && (before == CharacterClass.BOUNDARY || before == CharacterClass.NUMBER))
                || (before == CharacterClass.NUMBER && now == CharacterClass.BOUNDARY)) {
            return NUMBER_COST_CAP;
        }
        return now == CharacterClass.NAME || now == CharacterClass.CAPITALS ? NAME_COST_CAP : COST_CAP;
    }

    private static CharacterClass run(CharacterClass before, int character) {
        if (Character.isDigit(character)) {
            return CharacterClass.NUMBER;
        } else if (!Character.isLetter(character)) {
            return CharacterClass.BOUNDARY;
        } else if (Character.isUpperCase(character)) {
            return before == CharacterClass.INITIAL || before == CharacterClass.CAPITALS
                    ? CharacterClass.CAPITALS
                    : CharacterClass.INITIAL;
        }
        return before == CharacterClass.INITIAL || before == CharacterClass.NAME
                ? CharacterClass.NAME
                : CharacterClass.WORD;
    }

    /** The score of whole words after a state. */
    public double scoreOfWords(State start, String text) {
        return endOfWord(after(start, text)).score - start.score;
    }

    /** Whether the language model's text has a word, in any case. */
    public boolean knows(String word) {
        long key = KnownWords.START;
        for (int letter : word.codePoints().toArray()) {
            key = KnownWords.after(key, letter);
        }
        return words.known().has(key);
    }
}
