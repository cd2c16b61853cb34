package dev.ductus.layout;

import dev.ductus.document.Point;
import dev.ductus.models.finder.StructureMaps.Mark;
import java.awt.geom.Rectangle2D;

/** A page's structure, drawn by a test as rectangles. */
public record DrawnStructure(PageStructure earlier) implements PageStructure {
    public static final DrawnStructure EMPTY = new DrawnStructure(PageStructure.UNKNOWN);

    /** Adds a mark from the top of the page to its foot. */
    public DrawnStructure with(Mark drawn, double left, double right) {
        return with(drawn, new Rectangle2D.Double(left, -1e4, right - left, 2e4), 1);
    }

    public DrawnStructure with(Mark drawn, Rectangle2D area, double probability) {
        return new DrawnStructure((mark, point) ->
                mark == drawn && area.contains(point.x(), point.y()) ? probability : earlier.probability(mark, point));
    }

    @Override
    public double probability(Mark mark, Point point) {
        return earlier.probability(mark, point);
    }
}
