package dev.ductus.learning.training;

import dev.ductus.document.text.EditDistance;
import dev.ductus.document.text.TextNormaliser;
import dev.ductus.models.decode.Alphabet;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.ForcedAlignment;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Matches the lines that were found on a page to a transcript that has no geometry. Each line is looked for anywhere in
 * the text, so the transcript's order and line breaks need not be the page's.
 */
public final class TranscriptAligner {
    /** Stands for text that the transcriber could not read or doubted. */
    private static final String UNREAD = "\uFFFD";

    private static final Pattern DOUBTED = Pattern.compile("\\[[^\\]\\n]*(\\?|illegible)[^\\]\\n]*]");
    /** How many characters each end of a match may move when the recogniser's output is consulted. */
    private static final int REACH = 7;
    /** The costs, in nats, of ending a line where the transcript has no line break, and of ending it inside a word. */
    private static final double INSIDE_LINE_COST = 3;

    private static final double INSIDE_WORD_COST = 9;

    private final Alphabet alphabet;
    private final String text;
    private final BitSet lineBreaks = new BitSet();

    /** Why a line was left out. */
    public enum Dropped {
        TOO_SHORT("too short to place"),
        NO_MATCH("no close match in the transcript"),
        DOUBTFUL("the transcriber doubted its text"),
        TAKEN("its text matched another line better");

        final String reason;

        Dropped(String reason) {
            this.reason = reason;
        }
    }

    /**
     * A line's reading, and its label or the reason why it has none.
     *
     * @param label its text in the transcript; empty where it was dropped
     * @param place how far into the transcript that text begins, in characters; -1 where it was dropped
     */
    public record Outcome(
            String reading, String label, @Nullable Dropped dropped, int place) {}

    private record Match(int line, int from, int to, String label, double errorRate) {}

    public TranscriptAligner(String transcript, Alphabet alphabet) {
        this.alphabet = alphabet;
        StringBuilder joined = new StringBuilder();
        DOUBTED.matcher(transcript)
                .replaceAll(UNREAD)
                .lines()
                .map(TextNormaliser::normalise)
                .filter(line -> !line.isEmpty())
                .forEach(line -> {
                    lineBreaks.set(joined.length());
                    joined.append(line);
                    lineBreaks.set(joined.length());
                    joined.append(' ');
                });
        text = joined.toString().stripTrailing();
    }

    /** An outcome for each line, given its reading and the recogniser's output for it. */
    public List<Outcome> align(List<String> readings, List<Emissions> emissions) {
        Outcome[] outcomes = new Outcome[readings.size()];
        List<Match> matches = new ArrayList<>();
        for (int i = 0; i < outcomes.length; i++) {
            String reading = readings.get(i);
            Match match = reading.length() < 2 || text.isEmpty()
                    ? null
                    : refine(i, reading, emissions.get(i), closest(reading));
            if (match == null || match.errorRate() > tolerance(match)) {
                outcomes[i] = new Outcome(reading, "", reading.length() < 6 ? Dropped.TOO_SHORT : Dropped.NO_MATCH, -1);
            } else if (match.label().contains(UNREAD)) {
                outcomes[i] = new Outcome(reading, "", Dropped.DOUBTFUL, -1);
            } else {
                matches.add(match);
            }
        }
        BitSet taken = new BitSet();
        matches.sort(Comparator.comparingDouble(match -> -match.label().length() * (1 - match.errorRate())));
        for (Match match : matches) {
            // Repeated writing may match one place twice. An exact reading is kept nevertheless.
            boolean free = taken.get(match.from(), match.to()).isEmpty() || match.errorRate() == 0;
            outcomes[match.line()] = new Outcome(
                    readings.get(match.line()),
                    free ? match.label() : "",
                    free ? null : Dropped.TAKEN,
                    free ? match.from() : -1);
            taken.set(match.from(), free ? match.to() : match.from());
        }
        return List.of(outcomes);
    }

    /**
     * The highest error rate at which a match is accepted. A long line cannot match by chance, and a whole line of the
     * transcript has certain ends.
     */
    private double tolerance(Match match) {
        int length = match.label().length();
        if (lineBreaks.get(match.from()) && lineBreaks.get(match.to())) {
            return length >= 15 ? 0.5 : length >= 6 ? 0.35 : 0;
        }
        return length >= 20 ? 0.3 : length >= 10 ? 0.15 : length >= 6 ? 0 : -1;
    }

    /** The start and end of the stretch of the text that is the fewest edits from the reading. */
    private int[] closest(String reading) {
        String wanted = reading.toLowerCase(Locale.ROOT);
        int[] costs = new int[text.length() + 1];
        int[] starts = IntStream.rangeClosed(0, text.length()).toArray();
        for (int i = 0; i < wanted.length(); i++) {
            int diagonal = costs[0]++;
            int diagonalStart = 0;
            for (int j = 1; j < costs.length; j++) {
                int cost = diagonal + (wanted.charAt(i) == Character.toLowerCase(text.charAt(j - 1)) ? 0 : 1);
                int start = diagonalStart;
                diagonal = costs[j];
                diagonalStart = starts[j];
                int neighbour = costs[j - 1] < costs[j] ? j - 1 : j;
                starts[j] = costs[neighbour] + 1 < cost ? starts[neighbour] : start;
                costs[j] = Math.min(cost, costs[neighbour] + 1);
            }
        }
        int end = IntStream.range(0, costs.length)
                .boxed()
                .min(Comparator.comparingInt(j -> costs[j]))
                .orElseThrow();
        return new int[] {starts[end], end};
    }

    /** Edit distance is vague about the ends, so each is moved to where the recogniser's output fits best. */
    private @Nullable Match refine(int line, String reading, Emissions emissions, int[] rough) {
        int to = best(rough[1], end -> fit(emissions, rough[0], end));
        int from = best(rough[0], start -> fit(emissions, start, to));
        if (fit(emissions, from, to) == Double.NEGATIVE_INFINITY) {
            return null;
        }
        String label = label(from, to);
        return new Match(line, from, to, label, (double) EditDistance.ofCharacters(label, reading) / label.length());
    }

    private int best(int around, IntToDoubleFunction fit) {
        int best = around;
        double bestFit = Double.NEGATIVE_INFINITY;
        for (int place = Math.max(0, around - REACH); place <= Math.min(text.length(), around + REACH); place++) {
            double tried = fit.applyAsDouble(place);
            if (tried > bestFit) {
                bestFit = tried;
                best = place;
            }
        }
        return best;
    }

    private double fit(Emissions emissions, int from, int to) {
        if (to <= from || label(from, to).isEmpty()) {
            return Double.NEGATIVE_INFINITY;
        }
        return ForcedAlignment.of(emissions, alphabet.encode(label(from, to)))
                .map(alignment -> alignment.logProbability() - cutCost(from) - cutCost(to))
                .orElse(Double.NEGATIVE_INFINITY);
    }

    private double cutCost(int place) {
        return lineBreaks.get(place)
                ? 0
                : text.charAt(place) == ' ' || text.charAt(place - 1) == ' ' || text.charAt(place - 1) == '-'
                        ? INSIDE_LINE_COST
                        : INSIDE_WORD_COST;
    }

    /** Transcribers rejoin broken words, so a line that ends inside one gets its hyphen back. */
    private String label(int from, int to) {
        boolean broken =
                to < text.length() && Character.isLetter(text.charAt(to - 1)) && Character.isLetter(text.charAt(to));
        return text.substring(from, to).strip() + (broken ? "-" : "");
    }
}
