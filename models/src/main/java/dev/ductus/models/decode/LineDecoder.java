package dev.ductus.models.decode;

import dev.ductus.document.Reading;
import dev.ductus.document.text.Texts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Finds a line's best text, and then searches each word's frames again for its rivals and its confidence. */
public final class LineDecoder {
    /** 16 costs half a point of CER; 96 gains 0.15 for twice the time. */
    private static final int LINE_BEAM = 48;

    private static final int QUICK_BEAM = 12;
    private static final int WORD_BEAM = 24;
    private static final int CONTEXT_CHARACTERS = 12;
    private static final int MOST_ALTERNATIVES = 4;
    private static final double LEAST_ALTERNATIVE = 0.02;
    /** Above 1, because the search's scores are surer of themselves than they should be. */
    private static final double TEMPERATURE = 1.3;

    private final Emissions emissions;
    private final Alphabet alphabet;
    private final TextPrior prior;
    private final double legibility;

    private LineDecoder(Emissions emissions, TextPrior prior) {
        this.emissions = emissions;
        this.alphabet = emissions.alphabet();
        this.prior = prior;
        legibility = emissions.legibility();
    }

    /** Decodes a line; {@code previousLine} is the text that it continues, or empty. */
    public static List<DecodedWord> decode(Emissions emissions, TextPrior prior, String previousLine) {
        String tail = previousLine.substring(Math.max(0, previousLine.length() - CONTEXT_CHARACTERS));
        boolean broken = tail.length() > 1 && tail.endsWith("-") && Character.isLetter(tail.charAt(tail.length() - 2));
        return new LineDecoder(emissions, prior)
                .words(prior.start(broken ? tail.substring(0, tail.length() - 1) : tail + " "));
    }

    /** The score of a line's best text under a prior, from a quick search. It compares languages. */
    public static double fit(Emissions emissions, TextPrior prior) {
        return new BeamSearch(emissions, prior, QUICK_BEAM, BeamSearch.Goal.BEST_TEXT)
                .search(0, emissions.frames(), prior.start(" "))
                .get(0)
                .score();
    }

    private List<DecodedWord> words(TextPrior.State start) {
        int[] labels = new BeamSearch(emissions, prior, LINE_BEAM, BeamSearch.Goal.BEST_TEXT)
                .search(0, emissions.frames(), start)
                .get(0)
                .labels();
        ForcedAlignment alignment = ForcedAlignment.of(emissions, labels).orElseThrow();
        List<DecodedWord> words = new ArrayList<>();
        TextPrior.State state = start;
        for (int begin = 0, end = 0; begin < labels.length; begin = ++end) {
            while (end < labels.length && !alphabet.isSpace(labels[end])) {
                end++;
            }
            if (end > begin) {
                String text = alphabet.decode(Arrays.copyOfRange(labels, begin, end));
                int from = begin == 0 ? 0 : alignment.lastFrame(begin - 1) + 1;
                int to = end == labels.length ? emissions.frames() : alignment.firstFrame(end);
                List<BeamSearch.Hypothesis> rivals =
                        new BeamSearch(emissions, prior, WORD_BEAM, BeamSearch.Goal.RIVALS).search(from, to, state);
                words.add(weigh(text, alignment.firstFrame(begin), alignment.lastFrame(end - 1), rivals));
                for (int character : (text + " ").codePoints().toArray()) {
                    state = prior.after(state, character);
                }
            }
        }
        return words;
    }

    /** Rivals that a search could not tell apart, such as "Paris," and "paris", count as one reading. */
    private DecodedWord weigh(String text, int firstFrame, int lastFrame, List<BeamSearch.Hypothesis> rivals) {
        Map<String, Double> weights = new LinkedHashMap<>();
        Map<String, String> spellings = new HashMap<>();
        String key = Texts.searchKey(text);
        double total = 0;
        double optical = 0;
        double priorScore = Double.NaN;
        for (BeamSearch.Hypothesis rival : rivals) {
            String spelling = alphabet.decode(rival.labels()).strip();
            String rivalKey = spelling.contains(" ") ? " " : Texts.searchKey(spelling);
            double weight = Math.exp((rival.score() - rivals.get(0).score()) / TEMPERATURE);
            weights.merge(rivalKey, weight, Double::sum);
            spellings.putIfAbsent(rivalKey, spelling);
            total += weight;
            if (rivalKey.equals(key)) {
                optical += Math.exp(rival.optical());
                priorScore = Double.isNaN(priorScore) ? rival.score() - rival.optical() : priorScore;
            }
        }
        double share = weights.getOrDefault(key, 0.0) / total;
        double confidence = prior.hasLanguage()
                ? Confidence.withLanguage(share, Double.isNaN(priorScore) ? 0 : priorScore, key.length(), legibility)
                : Confidence.withoutLanguage(share, optical);
        weights.keySet().removeIf(other -> other.equals(key) || other.isBlank());
        // Doubt that calibration adds is about readings that the search never met, so the rivals shrink with the word.
        double scale =
                Math.min(confidence / Math.max(1e-9, share), (1 - confidence) / Math.max(1e-9, 1 - share)) / total;
        List<Reading> alternatives = weights.entrySet().stream()
                .map(entry -> new Reading(
                        Objects.requireNonNull(spellings.get(entry.getKey())), rounded(entry.getValue() * scale)))
                .filter(reading -> reading.probability() >= LEAST_ALTERNATIVE)
                .sorted(Comparator.comparingDouble(Reading::probability).reversed())
                .limit(MOST_ALTERNATIVES)
                .toList();
        return new DecodedWord(text, firstFrame, lastFrame, rounded(confidence), alternatives);
    }

    private static double rounded(double probability) {
        return Math.floor(probability * 1000) / 1000;
    }
}
