package dev.ductus.models.decode;

import dev.ductus.document.Reading;
import dev.ductus.document.text.Texts;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The readings of one word that a search met. Those that differ as little as "Paris," and "paris" count as one. */
final class Rivals {
    private static final int MOST_ALTERNATIVES = 8;
    private static final double LEAST_ALTERNATIVE = 0.005;
    /** Above 1, because a search's scores are surer of themselves than they should be. */
    private static final double TEMPERATURE = 1.3;

    private final Map<String, Double> weights = new LinkedHashMap<>();
    private final Map<String, String> spellings = new HashMap<>();
    private final String own;
    private double total;

    Rivals(String word) {
        own = key(word);
    }

    /** Adds a reading whose score lies some nats below the best, and says whether it counts as the word itself. */
    boolean add(String spelling, double shortfall) {
        double weight = Math.exp(-shortfall / TEMPERATURE);
        String key = key(spelling);
        weights.merge(key, weight, Double::sum);
        spellings.putIfAbsent(key, spelling);
        total += weight;
        return key.equals(own);
    }

    /** The word's part of the weight of all readings. */
    double share() {
        return weights.getOrDefault(own, 0.0) / total;
    }

    /** The other readings, the likeliest first, given the probability that the word is right. */
    List<Reading> alternatives(double confidence) {
        // Doubt that calibration adds is about readings that the search never met, so the rivals shrink with the word.
        double scale =
                Math.min(confidence / Math.max(1e-9, share()), (1 - confidence) / Math.max(1e-9, 1 - share())) / total;
        return weights.entrySet().stream()
                .filter(entry -> !entry.getKey().equals(own) && !entry.getKey().isBlank())
                .map(entry -> new Reading(
                        Objects.requireNonNull(spellings.get(entry.getKey())),
                        Confidence.rounded(entry.getValue() * scale)))
                .filter(reading -> reading.probability() >= LEAST_ALTERNATIVE)
                .sorted(Comparator.comparingDouble(Reading::probability).reversed())
                .limit(MOST_ALTERNATIVES)
                .toList();
    }

    private static String key(String spelling) {
        return spelling.contains(" ") ? " " : Texts.searchKey(spelling);
    }
}
