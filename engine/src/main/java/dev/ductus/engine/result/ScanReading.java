package dev.ductus.engine.result;

import dev.ductus.document.Line;
import dev.ductus.document.Region;
import java.util.List;

/**
 * What was recognised in a page's scan, apart from any text that a PDF has of its own.
 *
 * @param figuresOnly whether the scan shows only the figures of a typed page
 * @param oldOcr the hidden text that a PDF has over the scan
 * @param onWhitePaper whether the page has print on pure white, as a bitonal scan or a computer's output has
 */
public record ScanReading(List<Region> regions, boolean figuresOnly, List<Region> oldOcr, boolean onWhitePaper) {
    /** The reading of a page that has no scan, or that failed. */
    public static final ScanReading NONE = new ScanReading(List.of(), false, List.of(), false);

    public ScanReading {
        regions = List.copyOf(regions);
        oldOcr = List.copyOf(oldOcr);
    }

    public List<Line> lines() {
        return regions.stream().flatMap(region -> region.lines().stream()).toList();
    }
}
