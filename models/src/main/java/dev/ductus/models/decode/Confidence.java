package dev.ductus.models.decode;

/** Turns what the search knows of a word into the probability that the word is right. */
final class Confidence {
    /** The share of wrong words whose right reading is among the search's rivals. */
    static final double RIVALS_SHARE = 0.5;

    private Confidence() {}

    /**
     * A logistic regression.
     *
     * @param share the word's part of the weight of all readings of its frames
     * @param optical its probability under the recogniser alone
     * @param priorScore its score under the language model; 0 with none
     * @param length its letters and digits
     */
    static double of(double share, double optical, double priorScore, int length) {
        double odds = Math.log((share + 0.002) / (1.002 - share));
        return 1
                / (1 + Math.exp(-(0.6 * odds + 0.15 * Math.log(optical + 1e-4) + 0.1 * Math.min(priorScore, 3) - 0.3)));
    }
}
