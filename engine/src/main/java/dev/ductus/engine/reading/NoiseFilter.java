package dev.ductus.engine.reading;

import dev.ductus.document.text.TextNormaliser;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.Emissions;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Recognises what the line finder took for writing but is a stain, an ornament, a picture or show-through. */
final class NoiseFilter {
    /**
     * Difficult but real lines have a legibility of 0.55 or more. With the margin below, a lone character needs 0.92.
     */
    private static final double MIN_LEGIBILITY = 0.38;

    private static final double SHORT_LINE_MARGIN = 0.7;

    /**
     * Ink with less contrast than this, in grey levels or as a share of the page's strongest line, may be show-through.
     */
    static final int FAINT = 78;

    private static final double FAINT_SHARE = 0.55;
    private static final double PLAINLY_LEGIBLE = 0.9;

    /** A line whose words have a lower mean confidence is checked for being a pattern. */
    private static final double DOUBTFUL = 0.35;

    /** A line whose words have a lower mean confidence is kept only if the recogniser takes it for writing. */
    private static final double VERY_DOUBTFUL = 0.2;

    private NoiseFilter() {}

    static List<RecognisedLine> withoutShowThrough(List<RecognisedLine> lines, LineRecogniser recogniser) {
        double faint = Math.max(
                FAINT,
                FAINT_SHARE
                        * lines.stream()
                                .mapToInt(line -> line.strip().contrast())
                                .max()
                                .orElse(0));
        List<RecognisedLine> front = lines.stream()
                .filter(line -> line.strip().contrast() > faint
                        || line.emissions().legibility() > PLAINLY_LEGIBLE
                        || line.emissions().writing().isPlainlyUpright()
                        || !readsBetterMirrored(line.emissions(), recogniser.recogniseMirrored(line)))
                .toList();
        // Where most lines show through, the other faint ones are scraps of the same.
        return 2 * frames(front) >= frames(lines)
                ? front
                : front.stream()
                        .filter(line -> line.strip().contrast() > faint || isPlainlyWriting(line.emissions()))
                        .toList();
    }

    /** The length of some lines, at about three frames a character. */
    static int frames(List<RecognisedLine> lines) {
        return lines.stream().mapToInt(line -> line.emissions().frames()).sum();
    }

    /** Whether a line is so long and legible that no pattern or other script would give it. */
    static boolean isPlainlyWriting(Emissions emissions) {
        long kinds = TextNormaliser.searchKey(emissions.greedyText())
                .codePoints()
                .distinct()
                .count();
        return emissions.legibility() > 0.64 + 0.9 / kinds
                && !emissions.writing().isForeign();
    }

    static boolean isTooShortFor(double legibility, int characters) {
        return legibility < MIN_LEGIBILITY + SHORT_LINE_MARGIN / (characters + 0.3);
    }

    /**
     * Writing on the back of the sheet reads better in a mirror. A few clear letters from faint writing do not count.
     */
    private static boolean readsBetterMirrored(Emissions plain, Emissions mirrored) {
        return mirrored.legibility() > plain.legibility() + 0.04
                && mirrored.greedyText().length() >= 0.8 * plain.greedyText().length();
    }

    /** The shorter a line, the more legible it must be: a mark easily passes for a letter, but not for a sentence. */
    static boolean isNoiseLine(DecodedLine line) {
        Emissions emissions = line.line().emissions();
        int characters = line.words().stream()
                .mapToInt(word -> TextNormaliser.searchKey(word.text()).length())
                .sum();
        // On a row of dots or dashes, the language model can invent words from letters that the recogniser hardly saw.
        boolean invented = characters
                > 2 * TextNormaliser.searchKey(emissions.greedyText()).length();
        double confidence = line.words().stream()
                .mapToDouble(DecodedWord::confidence)
                .average()
                .orElse(0);
        return characters == 0
                || invented
                || isTooShortFor(emissions.legibility(), characters)
                || (confidence < DOUBTFUL && repeatsOneMark(emissions))
                || (confidence < VERY_DOUBTFUL && emissions.writing().isSuspect());
    }

    /** Whether a line reads as two or three characters over and over, as the marks of a chart do. */
    private static boolean repeatsOneMark(Emissions emissions) {
        int[] letters =
                TextNormaliser.searchKey(emissions.greedyText()).codePoints().toArray();
        Map<Integer, Long> counts =
                IntStream.of(letters).boxed().collect(Collectors.groupingBy(letter -> letter, Collectors.counting()));
        return letters.length >= 8
                && counts.values().stream()
                                .sorted(Comparator.reverseOrder())
                                .limit(3)
                                .mapToLong(count -> count)
                                .sum()
                        >= 0.8 * letters.length;
    }

    /** Whether the page has only a few scraps, none of them a likely word, and so no writing. */
    static boolean isBlankPage(List<List<DecodedLine>> regions) {
        double believable = regions.stream()
                .flatMap(List::stream)
                .flatMap(line -> line.words().stream())
                .mapToDouble(word -> word.confidence()
                        * (TextNormaliser.searchKey(word.text()).length() - 1))
                .filter(weight -> weight > 0)
                .sum();
        return believable < 1;
    }
}
