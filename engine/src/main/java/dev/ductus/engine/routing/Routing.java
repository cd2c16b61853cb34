package dev.ductus.engine.routing;

import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import dev.ductus.engine.result.PageResult;
import dev.ductus.engine.result.ScanReading;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Decides whose reading a page gets. docs/reference/accuracy.md has the measurements behind the rules. */
public final class Routing {
    /** Below this share of the characters, print is a letterhead or a stamp, which Ductus reads well enough. */
    private static final double MIN_PRINT_SHARE = 0.3;

    /** Under this mean confidence, the writing may be of a kind that the model does not know to be foreign. */
    private static final double MIN_CONFIDENCE = 0.3;

    /** From this mean confidence, Ductus found at least as many words as Tesseract on every typed page measured. */
    private static final double SURE_PAGE = 0.93;

    /** A printed line that the other reading lacks is added from this mean confidence. */
    private static final double SURE_LINE = 0.7;

    /** A word's advance a character departs from its line's by up to 2% in typescript, and by over 4% in typeset print. */
    private static final double FIXED_PITCH = 0.03;

    /** Tesseract's names for the languages that Ductus has models of, and for its own page-turning model. */
    private static final Set<String> SHARED_LANGUAGES = Set.of("eng", "fra", "deu", "spa", "ita", "osd");

    private Routing() {}

    /** Whether a page is print, has lines that Ductus cannot read, or gave Ductus next to nothing. */
    static boolean suitsTesseract(PageResult result) {
        List<Line> lines = result.scan().lines();
        return result.page().origin() != Page.Origin.EMBEDDED
                && (result.problems().stream()
                                .anyMatch(problem -> problem.kind().isMisreading())
                        || confidence(lines) < MIN_CONFIDENCE
                        || characters(printed(lines)) >= MIN_PRINT_SHARE * characters(lines));
    }

    /** Whether a page is typescript on toned paper that Ductus has read surely, where Tesseract finds fewer words. */
    static boolean isBetterThanTesseract(PageResult result, List<String> tesseractLanguages) {
        List<Line> printed = printed(result.scan().lines());
        return SHARED_LANGUAGES.containsAll(tesseractLanguages)
                && result.problems().isEmpty()
                && !result.scan().onWhitePaper()
                && confidence(printed) >= SURE_PAGE
                && hasFixedPitch(printed);
    }

    /** Whether an old OCR layer holds about the whole page, and is not contradicted by a sure reading. */
    public static boolean trustsOldOcr(ScanReading scan) {
        WrittenText layer = WrittenText.of(scan.oldOcr());
        List<Line> lines = scan.lines();
        return 2 * layer.length() > WrittenText.of(scan.regions()).length()
                && (confidence(lines) < SURE_PAGE
                        || 2 * lines.stream().filter(layer::has).count() >= lines.size());
    }

    /** The lines worth adding to another reading: handwriting and sure print that it lacks. */
    public static List<Region> linesMissingFrom(WrittenText other, List<Region> regions) {
        return linesOf(
                regions, line -> !other.has(line) && (!line.printed() || confidence(List.of(line)) >= SURE_LINE));
    }

    /** The regions with the chosen lines alone. */
    public static List<Region> linesOf(List<Region> regions, Predicate<Line> chosen) {
        return regions.stream()
                .map(region -> region.lines().stream().filter(chosen).toList())
                .filter(kept -> !kept.isEmpty())
                .map(Region::new)
                .toList();
    }

    private static boolean hasFixedPitch(List<Line> lines) {
        double[] departures = lines.stream()
                .map(Routing::advances)
                .filter(advances -> advances.length >= 3)
                .flatMapToDouble(advances ->
                        Arrays.stream(advances).map(advance -> Math.abs(advance / median(advances) - 1)))
                .toArray();
        return departures.length >= 10 && median(departures) <= FIXED_PITCH;
    }

    /** For each word of letters alone, the way from its start to the next word's, divided by the keystrokes between. */
    private static double[] advances(Line line) {
        List<Word> words = line.words();
        return IntStream.range(1, words.size())
                .filter(i -> words.get(i - 1).text().chars().allMatch(Character::isLetter))
                .mapToDouble(i ->
                        Math.abs(words.get(i).box().x() - words.get(i - 1).box().x())
                                / (words.get(i - 1).text().length() + 1.0))
                .toArray();
    }

    private static double median(double[] values) {
        return Arrays.stream(values)
                .sorted()
                .skip(values.length / 2)
                .findFirst()
                .orElseThrow();
    }

    private static List<Line> printed(List<Line> lines) {
        return lines.stream().filter(Line::printed).toList();
    }

    private static double confidence(List<Line> lines) {
        return lines.stream()
                .flatMap(line -> line.words().stream())
                .mapToDouble(Word::confidence)
                .average()
                .orElse(0);
    }

    private static int characters(List<Line> lines) {
        return lines.stream().mapToInt(line -> line.text().length()).sum();
    }
}
