package dev.ductus.learning.evaluation;

import dev.ductus.document.text.EditDistance;
import dev.ductus.document.text.TextNormaliser;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;

/** Figures for one page or many. Each is kept as a numerator and a denominator, so that pages add up by their size. */
public final class Score {
    public static final Score NOTHING = new Score(0, new EnumMap<>(Figure.class));

    private final int pages;
    private final EnumMap<Figure, Ratio> ratios;

    /** What is measured; docs/reference/accuracy.md defines each. */
    public enum Figure {
        CER,
        ORDER_ERROR,
        WER,
        RECALL,
        PRECISION,
        RECALL_WITH_ALTERNATIVES,
        PRECISION_WITH_ALTERNATIVES,
        SURE_WORDS,
        SURE_WORDS_RIGHT,
        WORD_BOX_OVERLAP,
        WORD_INK_COVERED,
        MAP_BY_STRING,
        MAP_BY_EXAMPLE,
        LINE_PRECISION,
        LINE_RECALL,
        LINE_F
    }

    private record Ratio(double part, double whole) {}

    private Score(int pages, EnumMap<Figure, Ratio> ratios) {
        this.pages = pages;
        this.ratios = ratios;
    }

    /** The error rates and search figures of one page's text. */
    public static Score ofPage(String truth, String output) {
        Score score = new Score(1, NOTHING.ratios).withErrors(truth, output).withSearch(truth, output);
        Ratio asRead = score.characterErrors();
        Ratio reordered = NOTHING.withErrors(truth, TrueOrder.of(truth, output)).characterErrors();
        return score.with(Figure.ORDER_ERROR, Math.max(0, asRead.part - reordered.part), asRead.whole);
    }

    private Ratio characterErrors() {
        return Objects.requireNonNull(ratios.get(Figure.CER));
    }

    /**
     * The error rates and search figures of a page whose lines were read one by one. Errors are counted line against
     * line.
     */
    public static Score ofLines(List<String> truth, List<String> output) {
        Score score = new Score(1, NOTHING.ratios).withSearch(String.join("\n", truth), String.join("\n", output));
        for (int i = 0; i < truth.size(); i++) {
            score = score.withErrors(truth.get(i), output.get(i));
        }
        return score;
    }

    /** A score for some pages that has no figure yet. */
    static Score ofPages(int pages) {
        return new Score(pages, NOTHING.ratios);
    }

    public int pages() {
        return pages;
    }

    /** A figure in percent, rounded to one decimal; empty if it was not measured. */
    public OptionalDouble percent(Figure figure) {
        Ratio ratio = ratios.get(figure);
        return ratio == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(ratio.whole == 0 ? 0 : Math.rint(1000 * ratio.part / ratio.whole) / 10);
    }

    public static Score sum(List<Score> scores) {
        return scores.stream().reduce(NOTHING, Score::plus);
    }

    public Score plus(Score other) {
        Score sum = new Score(pages + other.pages, ratios);
        for (Map.Entry<Figure, Ratio> entry : other.ratios.entrySet()) {
            sum = sum.with(entry.getKey(), entry.getValue().part, entry.getValue().whole);
        }
        return sum;
    }

    Score with(Figure figure, double part, double whole) {
        EnumMap<Figure, Ratio> sum = new EnumMap<>(ratios);
        sum.merge(
                figure,
                new Ratio(part, whole),
                (one, other) -> new Ratio(one.part + other.part, one.whole + other.whole));
        return new Score(pages, sum);
    }

    Score withSearch(Figure recall, Figure precision, Set<String> wanted, Set<String> offered) {
        double found = (double) wanted.stream().filter(offered::contains).count();
        return with(recall, found, wanted.size()).with(precision, found, offered.size());
    }

    private Score withSearch(String truth, String output) {
        return withSearch(
                Figure.RECALL,
                Figure.PRECISION,
                TextNormaliser.terms(TextNormaliser.normalise(truth)),
                TextNormaliser.terms(TextNormaliser.normalise(output)));
    }

    /** A text's errors count for at most its own length, so that one page of noise cannot outweigh the rest. */
    private Score withErrors(String truth, String output) {
        String wanted = TextNormaliser.normalise(truth);
        String read = TextNormaliser.normalise(output);
        int characters = wanted.codePointCount(0, wanted.length());
        List<String> words = words(wanted);
        return with(Figure.CER, Math.min(characters, EditDistance.ofCharacters(wanted, read)), characters)
                .with(Figure.WER, Math.min(words.size(), EditDistance.ofWords(words, words(read))), words.size());
    }

    private static List<String> words(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
    }
}
