package dev.ductus.models.decode;

import dev.ductus.document.Reading;
import dev.ductus.document.text.TextNormaliser;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The n-best list of one word. Readings that differ as little as "Paris," and "paris" count as one. */
public final class WordNBest {
    private static final int MAX_ALTERNATIVES = 8;
    private static final double MIN_ALTERNATIVE = 0.005;
    /** The temperature is above 1, because a search's scores are overconfident. */
    private static final double TEMPERATURE = 1.3;

    private final Map<String, Double> weights = new LinkedHashMap<>();
    private final Map<String, String> spellings = new HashMap<>();
    private final String text;
    private final String own;
    private double total;

    public WordNBest(String word) {
        text = word;
        own = key(word);
    }

    /** Adds a reading whose score lies some nats below the best, and says whether it counts as the word itself. */
    public boolean add(String spelling, double shortfall) {
        double weight = Math.exp(-shortfall / TEMPERATURE);
        String key = key(spelling);
        weights.merge(key, weight, Double::sum);
        spellings.putIfAbsent(key, spelling);
        total += weight;
        return key.equals(own);
    }

    /** The chosen word's share of the weight of all readings. */
    public double share() {
        return weights.getOrDefault(own, 0.0) / total;
    }

    /** The other readings, the likeliest first, given the probability that the word is right. */
    List<Reading> alternatives(double confidence) {
        // Where calibration lowers the confidence, the true word is likely missing from the list, so the alternatives
        // shrink too.
        double scale =
                Math.min(confidence / Math.max(1e-9, share()), (1 - confidence) / Math.max(1e-9, 1 - share())) / total;
        return weights.entrySet().stream()
                .filter(entry -> !entry.getKey().equals(own) && !entry.getKey().isBlank())
                .map(entry -> new Reading(
                        Objects.requireNonNull(spellings.get(entry.getKey())),
                        Confidence.rounded(entry.getValue() * scale)))
                .filter(reading -> reading.probability() >= MIN_ALTERNATIVE)
                .sorted(Comparator.comparingDouble(Reading::probability).reversed())
                .limit(MAX_ALTERNATIVES)
                .toList();
    }

    /** What the confidence rests on. {@code optical} is the network's own probability of the readings that count as the word. */
    Confidence.Evidence evidence(TextPrior prior, double legibility, double optical) {
        return prior.hasLanguage()
                ? Confidence.Evidence.withLanguage(share(), legibility)
                : Confidence.Evidence.ofNetwork(Confidence.Decoding.WITHOUT_LANGUAGE, share(), optical);
    }

    public DecodedWord word(int firstFrame, int lastFrame, Confidence.Evidence evidence, Confidence regression) {
        double confidence = regression.of(evidence);
        return new DecodedWord(
                text,
                firstFrame,
                lastFrame,
                Confidence.rounded(confidence),
                alternatives(confidence),
                List.of(),
                evidence);
    }

    private static String key(String spelling) {
        return spelling.contains(" ") ? " " : TextNormaliser.searchKey(spelling);
    }
}
