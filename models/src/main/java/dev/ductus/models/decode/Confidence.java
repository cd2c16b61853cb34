package dev.ductus.models.decode;

/**
 * Turns what the search knows of a word into the probability that the word is right. The weights are logistic
 * regressions on the 2,200 words of the pages that training holds back.
 */
final class Confidence {
    private Confidence() {}

    /**
     * For a word that was read with a language model.
     *
     * @param share the word's part of the weight of all readings of its frames
     * @param priorScore its score under the language model
     * @param length its letters and digits
     * @param legibility that of its whole line
     */
    static double withLanguage(double share, double priorScore, int length, double legibility) {
        return logistic(-3.54
                + 0.59 * odds(share)
                + 0.21 * Math.max(-6, Math.min(8, priorScore))
                - 0.51 * Math.log(Math.max(1, length))
                + 5.34 * legibility);
    }

    /** For a word that was read without one; {@code optical} is its probability under the recogniser. */
    static double withoutLanguage(double share, double optical) {
        return logistic(0.93 + 0.74 * odds(share) + 0.75 * Math.log(optical + 1e-4));
    }

    /** Downwards, so that a word's readings never sum to more than 1. */
    static double rounded(double probability) {
        return Math.floor(probability * 1000) / 1000;
    }

    private static double odds(double share) {
        return Math.log((share + 0.002) / (1.002 - share));
    }

    private static double logistic(double odds) {
        return 1 / (1 + Math.exp(-odds));
    }
}
