package dev.ductus.engine.reading;

import dev.ductus.document.text.TextNormaliser;
import dev.ductus.models.decode.Emissions;
import java.util.List;
import java.util.regex.Pattern;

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
    private static final int FAINT = 70;

    private static final double FAINT_SHARE = 0.55;
    private static final double PLAINLY_LEGIBLE = 0.9;

    /** The ends of ruled lines and staves read as these characters. */
    private static final Pattern STROKES = Pattern.compile("[1il]*");

    private NoiseFilter() {}

    static List<RecognisedLine> withoutShowThrough(List<RecognisedLine> lines, LineRecogniser recogniser) {
        double faint = Math.max(
                FAINT,
                FAINT_SHARE
                        * lines.stream()
                                .mapToInt(line -> line.strip().contrast())
                                .max()
                                .orElse(0));
        return lines.stream()
                .filter(line -> line.strip().contrast() > faint
                        || line.emissions().legibility() > PLAINLY_LEGIBLE
                        || !readsBetterMirrored(line.emissions(), recogniser.recogniseMirrored(line)))
                .toList();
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
        return characters == 0
                || invented
                || emissions.legibility() < MIN_LEGIBILITY + SHORT_LINE_MARGIN / (characters + 0.3);
    }

    /** Whether the page has only a few scraps, none of them a likely word, and so no writing. */
    static boolean isBlankPage(List<List<DecodedLine>> regions) {
        double believable = regions.stream()
                .flatMap(List::stream)
                .flatMap(line -> line.words().stream())
                .filter(word ->
                        !STROKES.matcher(TextNormaliser.searchKey(word.text())).matches())
                .mapToDouble(word -> word.confidence()
                        * (TextNormaliser.searchKey(word.text()).length() - 1))
                .filter(weight -> weight > 0)
                .sum();
        return believable < 1;
    }
}
