package dev.ductus.document.format;

import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Copies of a page with one thing changed. Not public API. */
public final class Pages {
    private Pages() {}

    public static Page withRegions(Page page, List<Region> regions) {
        return copy(page, page.number(), page.dpi(), regions, page.problems());
    }

    public static Page withProblems(Page page, List<String> problems) {
        return copy(page, page.number(), page.dpi(), page.regions(), problems);
    }

    public static Page withProblem(Page page, String problem) {
        return withProblems(
                page,
                Stream.concat(page.problems().stream(), Stream.of(problem)).toList());
    }

    /** The page with another size and no resolution, and with regions that lie in that frame. */
    public static Page inFrame(Page page, int width, int height, List<Region> regions) {
        return new Page(
                page.number(),
                Page.Origin.RECOGNISED,
                width,
                height,
                0,
                page.rotationDegrees(),
                page.skewDegrees(),
                page.language(),
                regions,
                page.problems(),
                page.provenance(),
                List.of());
    }

    public static Page withNumber(Page page, int number) {
        return copy(page, number, page.dpi(), page.regions(), page.problems());
    }

    public static Page withDpi(Page page, double dpi) {
        return copy(page, page.number(), dpi, page.regions(), page.problems());
    }

    /** The page's regions with the whole page stretched over a box of another frame. */
    public static List<Region> regionsOn(Page page, Box target) {
        UnaryOperator<Point> point =
                own -> new Point((double) Math.round(target.x() + own.x() * target.width() / page.width()), (double)
                        Math.round(target.y() + own.y() * target.height() / page.height()));
        UnaryOperator<Box> box = own ->
                Box.around(own.corners().stream().map(point).toList()).clippedTo(target.right(), target.bottom());
        UnaryOperator<Word> word = own -> new Word(
                own.text(),
                box.apply(own.box()),
                own.confidence(),
                own.alternatives(),
                own.characters().stream().map(box).toList());
        return page.regions().stream()
                .map(region -> new Region(
                        region.lines().stream()
                                .map(line -> new Line(
                                        line.words().stream().map(word).toList(),
                                        line.baseline().stream().map(point).toList(),
                                        line.outline().stream().map(point).toList(),
                                        line.printed(),
                                        line.checked(),
                                        line.probability()))
                                .toList(),
                        region.cells()))
                .toList();
    }

    private static Page copy(Page page, int number, double dpi, List<Region> regions, List<String> problems) {
        return new Page(
                number,
                page.origin(),
                page.width(),
                page.height(),
                dpi,
                page.rotationDegrees(),
                page.skewDegrees(),
                page.language(),
                regions,
                problems,
                page.provenance(),
                page.leftOut());
    }
}
