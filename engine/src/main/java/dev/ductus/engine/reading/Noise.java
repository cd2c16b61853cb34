package dev.ductus.engine.reading;

import dev.ductus.document.Region;
import dev.ductus.document.Word;
import dev.ductus.document.text.Texts;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.Emissions;
import java.util.List;
import java.util.regex.Pattern;

/** Tells what the finder took for writing, but is a stain, an ornament or a picture, by how badly it reads. */
final class Noise {
    /** Hard but real lines have a legibility from 0.55. A lone character needs 0.92. */
    private static final double LEAST_LEGIBILITY = 0.38;

    private static final double SHORT_LINE_MARGIN = 0.7;

    /** Ink with less contrast than this, in grey levels or as a share of the page's strongest line, may be show-through. */
    private static final int FAINT = 70;

    private static final double FAINT_SHARE = 0.55;
    private static final double PLAINLY_LEGIBLE = 0.9;

    /** What the ends of rules and staves read as. */
    private static final Pattern STROKES = Pattern.compile("[1il]*");

    private Noise() {}

    static List<CutLine> withoutShowThrough(List<CutLine> lines) {
        double faint = Math.max(
                FAINT,
                FAINT_SHARE * lines.stream().mapToInt(CutLine::contrast).max().orElse(0));
        return lines.stream()
                .filter(line -> line.contrast() > faint
                        || line.emissions().legibility() > PLAINLY_LEGIBLE
                        || !line.isMirrored())
                .toList();
    }

    /** The shorter a line, the more legible it must be: a mark easily passes for a letter, but not for a sentence. */
    static boolean isLine(List<DecodedWord> words, Emissions emissions) {
        int characters = words.stream()
                .mapToInt(word -> Texts.searchKey(word.text()).length())
                .sum();
        // On a row of dots or dashes, the language model can spin words out of letters that the recogniser hardly saw.
        boolean invented =
                characters > 2 * Texts.searchKey(emissions.greedyText()).length();
        return characters == 0
                || invented
                || emissions.legibility() < LEAST_LEGIBILITY + SHORT_LINE_MARGIN / (characters + 0.3);
    }

    /** A page with a few scraps, none of them a likely word, has no writing on it. */
    static boolean isPage(List<Region> regions) {
        List<Word> words = regions.stream()
                .flatMap(region -> region.lines().stream())
                .flatMap(line -> line.words().stream())
                .toList();
        double believable = words.stream()
                .filter(word -> !STROKES.matcher(Texts.searchKey(word.text())).matches())
                .mapToDouble(word ->
                        word.confidence() * (Texts.searchKey(word.text()).length() - 1))
                .filter(weight -> weight > 0)
                .sum();
        return believable < 1;
    }
}
