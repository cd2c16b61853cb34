package dev.ductus.document.input;

import dev.ductus.document.Region;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a page holds: something to recognise, text of its own, or both.
 *
 * @param scan null where there is nothing to recognise
 * @param text a PDF's own text, which the scan does not show
 */
public record PageContent(
        int width, int height, double dpi, @Nullable Scan scan, List<Region> text) {
    public PageContent {
        text = List.copyOf(text);
    }

    public static PageContent of(Scan scan, List<Region> text) {
        return new PageContent(scan.image().width(), scan.image().height(), scan.dpi(), scan, text);
    }
}
