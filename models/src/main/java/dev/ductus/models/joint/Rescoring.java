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
 *
 * <p>The pretrained model is not run again. The search has evaluated the contexts of every close rival, and a token after
 * any other context gets a flat cost.
 */
final class Rescoring {

    private static final int MAX_RIVALS = 12;
    private static final double UNSEEN_TOKEN_COST = 5;

    private Rescoring() {}

    /** The weighed readings of each word of the text. */
    static List<WordNBest> of(Lane.Found found, TextPrior proposing, TextScore scoring) {
        List<String> words = List.of(found.text().strip().split(" ", -1));
        Preceding preceding = found.preceding();
        List<List<PooledDecoder.Scored>> proposed =
                PooledDecoder.readings(found.ink().views(), proposing, preceding.text(), found.text());
        List<WordNBest> weighed = new ArrayList<>();
        for (int i = 0; i < words.size(); i++) {
            String next = i + 1 < words.size() ? " " + words.get(i + 1) : "";
            weighed.add(nBest(words.get(i), proposed.get(i), preceding, next, scoring));
            preceding = preceding.with(" " + words.get(i));
        }
        return weighed;
    }

    private static WordNBest nBest(
            String word, List<PooledDecoder.Scored> proposed, Preceding preceding, String next, TextScore scoring) {
        double nextAfterWord = scoreOfNext(contextAfter(preceding, word), preceding, next, scoring, 0);
        List<PooledDecoder.Scored> rivals = new ArrayList<>();
        for (PooledDecoder.Scored reading : proposed) {
            if (rivals.size() < MAX_RIVALS || reading.text().equals(word)) {
                rivals.add(reading);
            }
        }
        TextPrior.State start = scoring.prior().following(preceding.text());
        double[] scores = rivals.stream()
                .mapToDouble(rival -> rival.optical()
                        + scoring.prior().scoreOfWords(start, (rival.text() + next).strip())
                        + scoreOfTokens(preceding.context(), tokens(preceding, rival.text()), scoring)
                        + scoreOfNext(contextAfter(preceding, rival.text()), preceding, next, scoring, nextAfterWord))
                .toArray();
        double best = Arrays.stream(scores).max().orElseThrow();
        WordNBest nBest = new WordNBest(word);
        for (int i = 0; i < scores.length; i++) {
            nBest.add(rivals.get(i).text(), best - scores[i]);
        }
        return nBest;
    }

    private static double scoreOfTokens(Context start, int[] tokens, TextScore scoring) {
        double score = 0;
        Context context = start;
        for (int token : tokens) {
            score += context.isEvaluated() ? scoring.ofToken(context, token) : -scoring.weight() * UNSEEN_TOKEN_COST;
            context = context.after(token);
        }
        return score;
    }

    private static double scoreOfNext(
            Context context, Preceding preceding, String next, TextScore scoring, double otherwise) {
        return !next.isEmpty() && context.isEvaluated()
                ? scoring.ofToken(context, preceding.encoder().apply(next)[0])
                : otherwise;
    }

    private static Context contextAfter(Preceding preceding, String word) {
        return preceding.context().after(tokens(preceding, word));
    }

    private static int[] tokens(Preceding preceding, String word) {
        return preceding.encoder().apply(word.isEmpty() ? "" : " " + word);
    }
}
