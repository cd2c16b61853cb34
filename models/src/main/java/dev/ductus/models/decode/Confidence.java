package dev.ductus.models.decode;

/**
 * Turns what the search knows of a word into the probability that the word is right. The weights are logistic
 * regressions on the 2,900 words of the pages that training holds back, read with language models that lack them.
 */
public final class Confidence {
    private Confidence() {}

    /**
     * For a word that was read with a language model. Its length and its language score add nothing to these two.
     *
     * @param share the word's part of the weight of all readings of its frames
     * @param legibility that of its whole line
     */
    static double withLanguage(double share, double legibility) {
        return logistic(-4.59 + 0.66 * logit(share) + 5.08 * legibility);
    }

    /** For a word that was read without one; {@code optical} is its probability under the recogniser. */
    static double withoutLanguage(double share, double optical) {
        return logistic(1.17 + 0.58 * logit(share) + 1.17 * Math.log(optical + 1e-4));
    }

    /** For a word from an attention decoder, which gave it the probability {@code optical}. */
    static double spelt(double share, double optical) {
        return logistic(0.26 + 0.98 * logit(share) + 0.15 * Math.log(optical + 1e-4));
    }

    /** Downwards, so that a word's readings never sum to more than 1. */
    public static double rounded(double probability) {
        return Math.floor(probability * 1000) / 1000;
    }

    private static double logit(double share) {
        return Math.log((share + 0.002) / (1.002 - share));
    }

    private static double logistic(double logit) {
        return 1 / (1 + Math.exp(-logit));
    }
}
