package dev.ductus.models.decode;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Turns what the search knows of a word into the probability that the word is right, by a logistic regression for each
 * kind of decoding. A model package may bring weights of its own, which {@code ductus calibrate} fits.
 */
public record Confidence(Map<Decoding, Weights> weights) {
    /** Fitted on the 2,900 words of the pages that training holds back, read with language models that lack them. */
    public static final Confidence DEFAULT = new Confidence(Map.of(
            Decoding.WITH_LANGUAGE, new Weights(-4.59, 0.66, 5.08),
            Decoding.WITHOUT_LANGUAGE, new Weights(1.17, 0.58, 1.17),
            Decoding.ATTENTION, new Weights(0.26, 0.98, 0.15),
            Decoding.JOINT, new Weights(-5.53, 0.60, 5.85)));

    /** How a word was decoded. */
    public enum Decoding {
        /** CTC with a language model. */
        WITH_LANGUAGE("withLanguage"),
        /** CTC with no language model. */
        WITHOUT_LANGUAGE("withoutLanguage"),
        /** An attention decoder. */
        ATTENTION("attention"),
        /** CTC with a pretrained language model. */
        JOINT("joint");

        private final String key;

        Decoding(String key) {
            this.key = key;
        }

        /** The key in {@code model.json}. */
        public String key() {
            return key;
        }
    }

    /** The weights of a regression: the intercept, and one for each of the two figures of {@link Evidence}. */
    public record Weights(double intercept, double share, double clarity) {
        public Weights {
            if (!Double.isFinite(intercept + share + clarity)) {
                throw new IllegalArgumentException("the weights of a confidence must be finite");
            }
        }

        public Weights shifted(double logits) {
            return new Weights(intercept + logits, share, clarity);
        }

        public double probability(Evidence evidence) {
            return 1 / (1 + Math.exp(-(intercept + share * evidence.share() + clarity * evidence.clarity())));
        }
    }

    /**
     * What the search knows of a word. Its length and its language score add nothing to these two figures.
     *
     * @param share the logit of the word's share of the weight of its n-best list
     * @param clarity with a language model, the legibility of the whole line; otherwise the log probability of the word
     *     under the network
     */
    public record Evidence(Decoding decoding, double share, double clarity) {
        static Evidence withLanguage(double share, double legibility) {
            return new Evidence(Decoding.WITH_LANGUAGE, logit(share), legibility);
        }

        public static Evidence joint(double share, double legibility) {
            return new Evidence(Decoding.JOINT, logit(share), legibility);
        }

        static Evidence ofNetwork(Decoding decoding, double share, double probability) {
            return new Evidence(decoding, logit(share), Math.log(probability + 1e-4));
        }

        private static double logit(double share) {
            return Math.log((share + 0.002) / (1.002 - share));
        }
    }

    public Confidence {
        weights = Map.copyOf(weights);
    }

    /** These regressions with one replaced. */
    public Confidence with(Decoding decoding, Weights replacement) {
        Map<Decoding, Weights> changed = new HashMap<>(weights);
        changed.put(decoding, replacement);
        return new Confidence(changed);
    }

    public Weights weightsFor(Decoding decoding) {
        return Objects.requireNonNull(weights.get(decoding));
    }

    double of(Evidence evidence) {
        return weightsFor(evidence.decoding()).probability(evidence);
    }

    /** The regressions as {@code model.json} holds them. */
    public JsonObject toJson() {
        JsonObject json = new JsonObject();
        new TreeMap<>(weights).forEach((decoding, own) -> {
            JsonArray numbers = new JsonArray();
            Stream.of(own.intercept(), own.share(), own.clarity())
                    .forEach(weight -> numbers.add(Math.rint(100 * weight) / 100));
            json.add(decoding.key(), numbers);
        });
        return json;
    }

    /** Rounds down to three decimals, so that a word's readings never sum to more than 1. */
    public static double rounded(double probability) {
        return Math.floor(probability * 1000) / 1000;
    }
}
