package dev.ductus.learning.training;

import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Region;
import dev.ductus.document.format.LineSlot;
import dev.ductus.document.format.Pages;
import dev.ductus.document.geometry.WordPlacer;
import dev.ductus.document.text.EditDistance;
import dev.ductus.engine.reading.PlacedLine;
import dev.ductus.models.decode.Emissions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Puts every word of a page's transcript, exactly as it stands, on the lines that were found there. The
 * {@link TranscriptAligner} finds the order in which the transcript has the lines. All its words are then divided among
 * them, at the least edit distance from their readings.
 */
public final class TranscriptPlacement {

    /** Passing over a line that the transcript leaves out costs this for each character. Unrelated text costs about 0.8. */
    private static final double SKIP_COST = 0.55;
    /** A transcript of a hard hand needs up to 0.35 edits a character, and another page's over 0.7. */
    private static final double MAX_EDITS = 0.55;
    /** What it costs to end a line where a transcript with line breaks has none. */
    private static final double INSIDE_LINE_COST = 1.5;

    private final String transcript;
    private final List<String> words = new ArrayList<>();
    /** The words in lower case, each followed by a space. */
    private final String text;
    /** For each place in the text at which a word begins or the text ends, the index of that word. */
    private final Map<Integer, Integer> wordAt = new HashMap<>();

    private final Set<Integer> lineBreaks = new HashSet<>();

    public TranscriptPlacement(String transcript) {
        this.transcript = transcript;
        StringBuilder joined = new StringBuilder();
        for (String line : transcript.lines().toList()) {
            for (String word : WordPlacer.tokens(line)) {
                wordAt.put(joined.length(), words.size());
                words.add(word);
                joined.append(word.toLowerCase(Locale.ROOT)).append(' ');
            }
            lineBreaks.add(joined.length());
        }
        wordAt.put(joined.length(), words.size());
        text = joined.toString();
    }

    /** The page with the transcript as its text; empty if the transcript does not fit the lines. */
    public Optional<Page> on(Page page, List<PlacedLine> found) {
        int read = found.stream()
                .mapToInt(line -> line.placed().text().length() + 1)
                .sum();
        if (words.isEmpty() || text.length() * (1 - MAX_EDITS) > read) {
            return Optional.empty();
        }
        List<Line> lines = inTranscriptOrder(found);
        int[][] starts = new int[lines.size()][];
        double[] costs = new double[text.length() + 1];
        Arrays.fill(costs, 1, costs.length, Double.POSITIVE_INFINITY);
        for (int i = 0; i < lines.size(); i++) {
            starts[i] = advance(costs, lines.get(i).text().toLowerCase(Locale.ROOT) + " ");
        }

        Deque<Line> placed = new ArrayDeque<>();
        Box frame = new Box(0, 0, page.width(), page.height());
        int edits = 0;
        for (int i = lines.size() - 1, end = text.length(); i >= 0; end = starts[i--][end]) {
            String own = String.join(
                    " ", words.subList(wordAt.getOrDefault(starts[i][end], 0), wordAt.getOrDefault(end, 0)));
            if (!own.isEmpty()) {
                edits += EditDistance.ofCharacters(
                        own.toLowerCase(Locale.ROOT), lines.get(i).text().toLowerCase(Locale.ROOT));
                placed.push(WordPlacer.checked(lines.get(i), own, frame));
            }
        }
        return edits > MAX_EDITS * text.length()
                ? Optional.empty()
                : Optional.of(Pages.withProblems(Pages.withRegions(page, regions(page, placed)), List.of()));
    }

    /** A line that the aligner cannot place follows the line that it follows on the page. */
    private List<Line> inTranscriptOrder(List<PlacedLine> found) {
        List<Emissions> emissions =
                found.stream().map(line -> line.decoded().line().emissions()).toList();
        List<TranscriptAligner.Outcome> outcomes = new TranscriptAligner(
                        transcript, emissions.get(0).alphabet())
                .align(found.stream().map(line -> line.placed().text()).toList(), emissions);
        int[] places = new int[found.size()];
        Arrays.setAll(
                places,
                i -> outcomes.get(i).place() >= 0 || i == 0 ? outcomes.get(i).place() : places[i - 1]);
        return IntStream.range(0, found.size())
                .boxed()
                .sorted(Comparator.comparingInt(i -> places[i]))
                .map(i -> found.get(i).placed())
                .toList();
    }

    /**
     * Takes one more line into the least costs of reaching each place in the text. Returns, for each place at which the
     * line may end, where it then begins.
     */
    private int[] advance(double[] costs, String reading) {
        double[] before = costs.clone();
        int[] starts = IntStream.range(0, costs.length).toArray();
        for (int j = 1; j < costs.length; j++) {
            if (costs[j - 1] + 1 < costs[j]) {
                costs[j] = costs[j - 1] + 1;
                starts[j] = starts[j - 1];
            }
        }
        for (int i = 0; i < reading.length(); i++) {
            double diagonal = costs[0]++;
            int diagonalStart = starts[0];
            for (int j = 1; j < costs.length; j++) {
                double cost = diagonal + (reading.charAt(i) == text.charAt(j - 1) ? 0 : 1);
                int start = diagonalStart;
                diagonal = costs[j];
                diagonalStart = starts[j];
                int neighbour = costs[j - 1] < costs[j] ? j - 1 : j;
                starts[j] = costs[neighbour] + 1 < cost ? starts[neighbour] : start;
                costs[j] = Math.min(cost, costs[neighbour] + 1);
            }
        }
        for (int j = 0; j < costs.length; j++) {
            costs[j] +=
                    !wordAt.containsKey(j) ? Double.POSITIVE_INFINITY : lineBreaks.contains(j) ? 0 : INSIDE_LINE_COST;
            if (before[j] + SKIP_COST * reading.length() < costs[j]) {
                costs[j] = before[j] + SKIP_COST * reading.length();
                starts[j] = j;
            }
        }
        return starts;
    }

    /** Lines that follow each other stay together if they lie in one region of the reading. */
    private static List<Region> regions(Page reading, Collection<Line> lines) {
        Map<List<Point>, Integer> regionOf = new HashMap<>();
        LineSlot.of(reading).forEach(slot -> regionOf.put(slot.line().baseline(), slot.region()));
        List<LineSlot> slots = new ArrayList<>();
        int last = -1;
        int count = 0;
        for (Line line : lines) {
            int region = regionOf.getOrDefault(line.baseline(), last);
            count += region == last ? 0 : 1;
            last = region;
            slots.add(new LineSlot(line, count, null));
        }
        return LineSlot.regions(slots);
    }
}
