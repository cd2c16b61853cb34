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
    static TextScore with(TextPrior prior) {
        return new TextScore(
                prior.asPart(K.of("mix", 0.3), K.of("bonus", 1.5), K.of("listed", 1)), K.of("w", 0.7), K.of("cap", 16));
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
