package dev.ductus.tika;

import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Region;
import dev.ductus.engine.reading.PageResult;
import dev.ductus.engine.reading.Problem;
import java.util.List;
import java.util.function.Predicate;

/** Decides which pages go to Tesseract. */
final class Routing {
    /** Below this share of the characters, print is a letterhead or a stamp, which Ductus reads well enough. */
    private static final double MIN_PRINT_SHARE = 0.3;

    /** Under this mean confidence, the writing may be of a kind that the model does not know to be foreign. */
    private static final double MIN_CONFIDENCE = 0.3;

    private Routing() {}

    /** Whether a page is print, is in another script, or gave Ductus next to nothing. */
    static boolean suitsTesseract(PageResult result) {
        Page page = result.page();
        return page.origin() != Page.Origin.EMBEDDED
                && (result.has(Problem.Kind.FOREIGN_SCRIPT)
                        || page.confidence() < MIN_CONFIDENCE
                        || characters(page, Line::printed) >= MIN_PRINT_SHARE * characters(page, line -> true));
    }

    /** The regions with the chosen lines alone. */
    static List<Region> linesOf(List<Region> regions, Predicate<Line> chosen) {
        return regions.stream()
                .map(region -> region.lines().stream().filter(chosen).toList())
                .filter(kept -> !kept.isEmpty())
                .map(Region::new)
                .toList();
    }

    private static int characters(Page page, Predicate<Line> counted) {
        return page.lines().stream()
                .filter(counted)
                .mapToInt(line -> line.text().length())
                .sum();
    }
}
