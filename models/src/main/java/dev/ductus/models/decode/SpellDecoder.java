package dev.ductus.models.decode;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns the texts that a {@link SpellSearch} finds into words with positions, alternatives and confidences. */
public final class SpellDecoder {
    private final Speller speller;
    private final List<SpellSearch.Hypothesis> texts;

    private SpellDecoder(Speller speller, List<SpellSearch.Hypothesis> texts) {
        this.speller = speller;
        this.texts = texts;
    }

    /** Decodes a strip; {@code before} is the text that it continues, or empty. */
    public static List<DecodedWord> decode(Speller speller, TextPrior prior, Confidence confidence, String before) {
        return new SpellDecoder(speller, new SpellSearch(speller, prior).search(prior.following(before)))
                .words(confidence);
    }

    private List<DecodedWord> words(Confidence regression) {
        List<List<SpellSearch.SpeltCharacter>> best = split(texts.get(0));
        List<WordNBest> nBest =
                best.stream().map(word -> new WordNBest(text(word))).toList();
        for (SpellSearch.Hypothesis text : texts) {
            Map<Integer, String> readings = split(text).stream()
                    .collect(Collectors.groupingBy(
                            word -> nearest(best, word), Collectors.mapping(this::text, Collectors.joining(" "))));
            for (int i = 0; i < best.size(); i++) {
                nBest.get(i).add(readings.getOrDefault(i, ""), texts.get(0).score() - text.score());
            }
        }
        List<DecodedWord> words = new ArrayList<>();
        double centre = 0;
        for (int i = 0; i < best.size(); i++) {
            List<Double> centres = new ArrayList<>();
            for (SpellSearch.SpeltCharacter character : best.get(i)) {
                // The attention may move back a little, but the characters' positions must not.
                centre = Math.max(centre, character.place() * speller.framesPerPlace());
                centres.add(centre);
            }
            double optical = Math.exp(best.get(i).stream()
                    .mapToDouble(SpellSearch.SpeltCharacter::optical)
                    .sum());
            Confidence.Evidence evidence = Confidence.Evidence.ofNetwork(
                    Confidence.Decoding.ATTENTION, nBest.get(i).share(), optical);
            double confidence = regression.of(evidence);
            words.add(new DecodedWord(
                    text(best.get(i)),
                    centres.get(0).intValue(),
                    (int) centre,
                    Confidence.rounded(confidence),
                    nBest.get(i).alternatives(confidence),
                    centres,
                    evidence));
        }
        return words;
    }

    private List<List<SpellSearch.SpeltCharacter>> split(SpellSearch.Hypothesis text) {
        List<List<SpellSearch.SpeltCharacter>> words = new ArrayList<>(List.of(new ArrayList<>()));
        for (SpellSearch.SpeltCharacter character : text.characters()) {
            if (speller.alphabet().isSpace(character.label())) {
                words.add(new ArrayList<>());
            } else {
                words.get(words.size() - 1).add(character);
            }
        }
        words.removeIf(List::isEmpty);
        return words;
    }

    /** The index of the word that lies most nearly where another does; -1 with no words. */
    private static int nearest(List<List<SpellSearch.SpeltCharacter>> words, List<SpellSearch.SpeltCharacter> other) {
        return IntStream.range(0, words.size())
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(middle(words.get(i)) - middle(other))))
                .orElse(-1);
    }

    private static double middle(List<SpellSearch.SpeltCharacter> word) {
        return (word.get(0).place() + word.get(word.size() - 1).place()) / 2;
    }

    private String text(List<SpellSearch.SpeltCharacter> word) {
        return speller.alphabet()
                .decode(word.stream()
                        .mapToInt(SpellSearch.SpeltCharacter::label)
                        .toArray());
    }
}
