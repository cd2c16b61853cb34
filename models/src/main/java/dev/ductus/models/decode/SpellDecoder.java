package dev.ductus.models.decode;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns the texts that a {@link SpellSearch} finds into words with places, rivals and confidences. */
public final class SpellDecoder {
    private final Speller speller;
    private final List<SpellSearch.Hypothesis> texts;

    private SpellDecoder(Speller speller, List<SpellSearch.Hypothesis> texts) {
        this.speller = speller;
        this.texts = texts;
    }

    /** Decodes a strip; {@code before} is the text that it continues, or empty. */
    public static List<DecodedWord> decode(Speller speller, TextPrior prior, String before) {
        return new SpellDecoder(speller, new SpellSearch(speller, prior).search(prior.following(before))).words();
    }

    private List<DecodedWord> words() {
        List<List<SpellSearch.Mark>> best = split(texts.get(0));
        List<Rivals> rivals = best.stream().map(word -> new Rivals(text(word))).toList();
        for (SpellSearch.Hypothesis text : texts) {
            Map<Integer, String> readings = split(text).stream()
                    .collect(Collectors.groupingBy(
                            word -> nearest(best, word), Collectors.mapping(this::text, Collectors.joining(" "))));
            for (int i = 0; i < best.size(); i++) {
                rivals.get(i).add(readings.getOrDefault(i, ""), texts.get(0).score() - text.score());
            }
        }
        List<DecodedWord> words = new ArrayList<>();
        double centre = 0;
        for (int i = 0; i < best.size(); i++) {
            List<Double> centres = new ArrayList<>();
            for (SpellSearch.Mark mark : best.get(i)) {
                // The attention may slip back a little, but characters do not.
                centre = Math.max(centre, mark.place() * speller.framesPerPlace());
                centres.add(centre);
            }
            double optical = Math.exp(
                    best.get(i).stream().mapToDouble(SpellSearch.Mark::optical).sum());
            double confidence = Confidence.spelt(rivals.get(i).share(), optical);
            words.add(new DecodedWord(
                    text(best.get(i)),
                    centres.get(0).intValue(),
                    (int) centre,
                    Confidence.rounded(confidence),
                    rivals.get(i).alternatives(confidence),
                    centres));
        }
        return words;
    }

    private List<List<SpellSearch.Mark>> split(SpellSearch.Hypothesis text) {
        List<List<SpellSearch.Mark>> words = new ArrayList<>(List.of(new ArrayList<>()));
        for (SpellSearch.Mark mark : text.marks()) {
            if (speller.alphabet().isSpace(mark.label())) {
                words.add(new ArrayList<>());
            } else {
                words.get(words.size() - 1).add(mark);
            }
        }
        words.removeIf(List::isEmpty);
        return words;
    }

    /** The index of the word that lies most nearly where another does; -1 with no words. */
    private static int nearest(List<List<SpellSearch.Mark>> words, List<SpellSearch.Mark> other) {
        return IntStream.range(0, words.size())
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(middle(words.get(i)) - middle(other))))
                .orElse(-1);
    }

    private static double middle(List<SpellSearch.Mark> word) {
        return (word.get(0).place() + word.get(word.size() - 1).place()) / 2;
    }

    private String text(List<SpellSearch.Mark> word) {
        return speller.alphabet()
                .decode(word.stream().mapToInt(SpellSearch.Mark::label).toArray());
    }
}
