package dev.ductus.document.input;

import dev.ductus.document.Region;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a page holds: something to recognise, text of its own, or both.
 *
 * @param scan null where there is nothing to recognise. It has fewer pixels than the page where a {@link Reduction} allowed that.
 * @param figuresOnly whether the scan shows only the figures of a typed page, which need not hold writing
 * @param text a PDF's own text, which the scan does not show
 * @param oldOcr the hidden text over a PDF's scan, which serves where nothing can be read
 */
public record PageContent(
        int width,
        int height,
        double dpi,
        @Nullable Scan scan,
        boolean figuresOnly,
        List<Region> text,
        List<Region> oldOcr) {
    public PageContent {
        text = List.copyOf(text);
        oldOcr = List.copyOf(oldOcr);
    }

    /** A page that is a scan and nothing else. */
    public static PageContent of(Scan scan) {
        return new PageContent(
                scan.image().width(), scan.image().height(), scan.dpi(), scan, false, List.of(), List.of());
    }

    /** How many of the page's pixels make one of the scan's, each way. */
    public double reduction() {
        return scan == null ? 1 : (double) width / scan.image().width();
    }
}
