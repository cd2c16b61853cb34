package dev.ductus.models.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Finds a line's best text, and then searches each word's frames again for its alternatives and its confidence. */
public final class LineDecoder {
    /** The beam's width for a line. A width of 16 costs half a point of CER; 48 gains no CER and 0.1 of recall. */
    private static final int LINE_BEAM = 32;

    private static final int QUICK_BEAM = 12;
    private static final int WORD_BEAM = 24;

    private final Emissions emissions;
    private final Alphabet alphabet;
    private final TextPrior prior;
    private final Confidence regression;
    private final double legibility;

    private LineDecoder(Emissions emissions, TextPrior prior, Confidence regression) {
        this.regression = regression;
        this.emissions = emissions;
        this.alphabet = emissions.alphabet();
        this.prior = prior;
        legibility = emissions.legibility();
    }

    /** Decodes a line; {@code previousLine} is the text that it continues, or empty. */
    public static List<DecodedWord> decode(
            Emissions emissions, TextPrior prior, Confidence confidence, String previousLine) {
        return decode(emissions, prior, confidence, previousLine, "");
    }

    /**
     * Decodes a line, given a greedy reading of the next line. That line's start tells a full stop from a comma, and
     * whether a word is broken.
     */
    public static List<DecodedWord> decode(
            Emissions emissions, TextPrior prior, Confidence confidence, String previousLine, String nextLine) {
        return new LineDecoder(emissions, prior, confidence).words(prior.following(previousLine), nextLine);
    }

    /** The score of a line's best text under a prior, from a quick search. It serves to compare languages. */
    public static double bestScore(Emissions emissions, TextPrior prior) {
        return new BeamSearch(emissions, prior, QUICK_BEAM, BeamSearch.Goal.BEST_TEXT)
                .search(0, emissions.frames(), prior.start(" "))
                .get(0)
                .score();
    }

    private List<DecodedWord> words(TextPrior.State start, String nextLine) {
        int[] labels = new BeamSearch(emissions, prior, LINE_BEAM, BeamSearch.Goal.BEST_TEXT)
                .search(0, emissions.frames(), start).stream()
                        .max(Comparator.comparingDouble(text -> text.score()
                                + prior.scoreOfLineBreak(
                                        alphabet.decode(text.labels()).strip(), nextLine)))
                        .orElseThrow()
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
                List<BeamSearch.Hypothesis> nBest =
                        new BeamSearch(emissions, prior, WORD_BEAM, BeamSearch.Goal.N_BEST).search(from, to, state);
                words.add(weigh(text, alignment.firstFrame(begin), alignment.lastFrame(end - 1), nBest));
                state = prior.after(state, text + " ");
            }
        }
        return words;
    }

    private DecodedWord weigh(String text, int firstFrame, int lastFrame, List<BeamSearch.Hypothesis> found) {
        WordNBest nBest = new WordNBest(text);
        double optical = 0;
        for (BeamSearch.Hypothesis hypothesis : found) {
            if (nBest.add(
                    alphabet.decode(hypothesis.labels()).strip(), found.get(0).score() - hypothesis.score())) {
                optical += Math.exp(hypothesis.optical());
            }
        }
        return nBest.word(firstFrame, lastFrame, nBest.evidence(prior, legibility, optical), regression);
    }
}
