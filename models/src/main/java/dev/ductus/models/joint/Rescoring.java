package dev.ductus.models.joint;

import dev.ductus.models.decode.PooledDecoder;
import dev.ductus.models.decode.TextPrior;
import dev.ductus.models.decode.WordNBest;
import dev.ductus.models.pretrained.Context;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Weighs each word that a search found against the other readings of its frames. The character model proposes them, and
 * both models score them, between the words before and the start of the next.
 */
final class Rescoring {
    private final TextScore scoring;
    private final List<String> words;
    private final List<List<Rival>> rivals = new ArrayList<>();

    /**
     * A reading of a word.
     *
     * @param score without the pretrained model's part
     * @param tokens of the reading, and the first of the next word
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or handed out.
    private record Rival(String text, double score, Context before, int[] tokens) {}

    Rescoring(Lane.Found found, TextPrior proposing, TextScore scoring) {
        this.scoring = scoring;
        int MAX_RIVALS = (int) K.of("rivals", 6);
        double RIVAL_WINDOW = K.of("rivalwindow", 8);
        words = List.of(found.text().strip().split(" ", -1));
        Preceding preceding = found.preceding();
        List<List<PooledDecoder.Scored>> proposed =
                PooledDecoder.readings(found.ink().views(), proposing, preceding.text(), found.text());
        for (int i = 0; i < words.size(); i++) {
            String next = i + 1 < words.size() ? " " + words.get(i + 1) : "";
            List<Rival> ofWord = new ArrayList<>();
            double least = proposed.get(i).get(0).score() - RIVAL_WINDOW;
            for (PooledDecoder.Scored reading : proposed.get(i)) {
                if (reading.text().equals(words.get(i)) || (ofWord.size() < MAX_RIVALS && reading.score() > least)) {
                    ofWord.add(rival(reading, preceding, next));
                }
            }
            rivals.add(ofWord);
            preceding = preceding.with(" " + words.get(i));
        }
    }

    /** The contexts that {@link #nBest} needs to be evaluated. */
    List<Context> waitingFor() {
        return rivals.stream()
                .filter(ofWord -> ofWord.size() > 1)
                .flatMap(List::stream)
                .map(rival -> rival.before().after(Arrays.copyOf(rival.tokens(), Math.max(0, rival.tokens().length - 1))))
                .toList();
    }

    /** The weighed readings of a word, by its index in the text. */
    WordNBest nBest(int word) {
        List<Rival> ofWord = rivals.get(word);
        double[] scores = ofWord.stream()
                .mapToDouble(rival -> ofWord.size() > 1 ? score(rival) : 0)
                .toArray();
        double best = Arrays.stream(scores).max().orElseThrow();
        WordNBest nBest = new WordNBest(words.get(word));
        for (int i = 0; i < scores.length; i++) {
            nBest.add(ofWord.get(i).text(), best - scores[i]);
        }
        return nBest;
    }

    private Rival rival(PooledDecoder.Scored reading, Preceding preceding, String next) {
        String text = reading.text().isEmpty() ? "" : " " + reading.text();
        int[] own = preceding.encoder().apply(text);
        int[] all = preceding.encoder().apply(text + next);
        return new Rival(
                reading.text(),
                reading.optical() + scoring.prior().scoreOfWords(scoring.prior().following(preceding.text()), (text + next).strip()),
                preceding.context(),
                Arrays.copyOf(all, Math.min(all.length, own.length + 1)));
    }

    private double score(Rival rival) {
        double score = rival.score();
        Context context = rival.before();
        for (int token : rival.tokens()) {
            score += scoring.ofToken(context, token);
            context = context.after(token);
        }
        return score;
    }
}
