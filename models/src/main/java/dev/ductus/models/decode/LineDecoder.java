package dev.ductus.models.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Finds a line's best text, and then searches each word's frames again for its rivals and its confidence. */
public final class LineDecoder {
    /** 16 costs half a point of CER. 48 gains none, and 0.1 of recall. */
    private static final int LINE_BEAM = 32;

    private static final int QUICK_BEAM = 12;
    private static final int WORD_BEAM = 24;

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
        return decode(emissions, prior, previousLine, "");
    }

    /** With a rough reading of the next line, whose start tells a full stop from a comma, and a hyphen from none. */
    public static List<DecodedWord> decode(Emissions emissions, TextPrior prior, String previousLine, String nextLine) {
        return new LineDecoder(emissions, prior).words(prior.following(previousLine), nextLine);
    }

    /** The score of a line's best text under a prior, from a quick search. It compares languages. */
    public static double fit(Emissions emissions, TextPrior prior) {
        return new BeamSearch(emissions, prior, QUICK_BEAM, BeamSearch.Goal.BEST_TEXT)
                .search(0, emissions.frames(), prior.start(" "))
                .get(0)
                .score();
    }

    private List<DecodedWord> words(TextPrior.State start, String nextLine) {
        int[] labels = new BeamSearch(emissions, prior, LINE_BEAM, BeamSearch.Goal.BEST_TEXT)
                .search(0, emissions.frames(), start).stream()
                        .max(Comparator.comparingDouble(text -> text.score()
                                + prior.joint(alphabet.decode(text.labels()).strip(), nextLine)))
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

    private DecodedWord weigh(String text, int firstFrame, int lastFrame, List<BeamSearch.Hypothesis> found) {
        Rivals rivals = new Rivals(text);
        double optical = 0;
        for (BeamSearch.Hypothesis rival : found) {
            if (rivals.add(alphabet.decode(rival.labels()).strip(), found.get(0).score() - rival.score())) {
                optical += Math.exp(rival.optical());
            }
        }
        double confidence = prior.hasLanguage()
                ? Confidence.withLanguage(rivals.share(), legibility)
                : Confidence.withoutLanguage(rivals.share(), optical);
        return new DecodedWord(
                text,
                firstFrame,
                lastFrame,
                Confidence.rounded(confidence),
                rivals.alternatives(confidence),
                List.of());
    }
}
