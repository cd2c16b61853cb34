package dev.ductus.document.input;

import dev.ductus.document.image.GreyImage;
import java.util.List;

/**
 * A page's image as displayed, with square pixels.
 *
 * @param dpi the resolution that the file states, or 0 where it states none that can be believed
 * @param problems damage that the decoder tolerated
 */
public record Scan(GreyImage image, double dpi, List<String> problems) {
    public Scan {
        problems = List.copyOf(problems);
    }
}
