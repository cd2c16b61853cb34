package dev.ductus.models.joint;

import dev.ductus.models.decode.TextPrior;
import dev.ductus.models.pretrained.Context;

/**
 * What the two language models add to the recogniser's log probability of a text.
 *
 * @param prior the character model's part, with the bonuses and the user's words
 * @param weight of the pretrained model's log probabilities
 * @param costCap the most nats that a token costs, so that rare names survive
 */
record TextScore(TextPrior prior, double weight, double costCap) {
    /** From 0.9 to 1.1, recall is within 0.3 points; at 0.7 it is up to a point lower. */
    private static final double WEIGHT = 1;

    private static final double COST_CAP = 20;
    /** The character model adds little beside the pretrained one, and a share of 0.3 reads no better. */
    private static final double CHARACTER_MODEL_SHARE = 0.1;

    private static final double CHARACTER_BONUS = 1.55;
    /** A stronger language model can take over more of what the recogniser has learnt of spelling. */
    private static final double INTERNAL_WEIGHT = 0.5;

    static TextScore with(TextPrior prior) {
        return new TextScore(prior.asPart(CHARACTER_MODEL_SHARE, CHARACTER_BONUS, INTERNAL_WEIGHT), WEIGHT, COST_CAP);
    }

    /** The pretrained model's part for the next token, after an evaluated context. */
    double ofToken(Context context, int token) {
        return weight * Math.max(-costCap, context.logProbability(token));
    }

    /** The pretrained model's part for an entry. A character that takes several tokens is rare, and costs the cap. */
    double of(Context context, Vocabulary.Entry entry) {
        return entry.tokens().length == 1 ? ofToken(context, entry.tokens()[0]) : -weight * costCap;
    }
}
