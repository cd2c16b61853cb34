package dev.ductus.document.input;

import java.io.IOException;
import java.util.Locale;

/**
 * How files are opened.
 *
 * @param maxMegapixels a larger page is refused before its pixels are allocated
 * @param password for encrypted PDFs; the empty one opens those that only restrict their use
 * @param replaceOcr whether a PDF page that already has invisible text over its scan is read again
 */
public record InputOptions(int maxMegapixels, String password, boolean replaceOcr) {
    public static final InputOptions DEFAULTS = new InputOptions(400, "", true);

    /** Refuses a page that is too large, or has no area. */
    public void checkSize(double width, double height) throws IOException {
        if (!(width >= 1 && height >= 1)) {
            throw new IOException(
                    String.format(Locale.ROOT, "the image claims a size of %.0f x %.0f px", width, height));
        }
        if (width * height > maxMegapixels * 1e6) {
            throw new IOException(String.format(
                    Locale.ROOT,
                    "%,.0f x %,.0f px is above the limit of %d megapixels (max-megapixels)",
                    width,
                    height,
                    maxMegapixels));
        }
    }

    @Override
    public String toString() {
        return "InputOptions[maxMegapixels=" + maxMegapixels + ", replaceOcr=" + replaceOcr + "]";
    }
}
