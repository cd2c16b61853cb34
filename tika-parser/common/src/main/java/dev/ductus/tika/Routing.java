package dev.ductus.tika;

import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Region;
import dev.ductus.engine.reading.ForeignScript;
import java.util.List;
import java.util.function.Predicate;

/** Decides which pages are Tesseract's. */
final class Routing {
    /** Below this share of the characters, print is a letterhead or a stamp, which Ductus reads well enough. */
    private static final double LEAST_PRINT_SHARE = 0.3;

    /** Under this mean confidence, the writing may be of a kind that the model does not know to be foreign. */
    private static final double LEAST_CONFIDENCE = 0.3;

    private Routing() {}

    /** Print, other scripts, and whatever Ductus gets next to nothing out of. */
    static boolean suitsTesseract(Page page) {
        return page.origin() != Page.Origin.EMBEDDED
                && (page.problems().contains(ForeignScript.PROBLEM)
                        || page.confidence() < LEAST_CONFIDENCE
                        || characters(page, Line::printed) >= LEAST_PRINT_SHARE * characters(page, line -> true));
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
