package dev.ductus.document.input;

/**
 * How far a decoder may shrink a large master as it decodes it. Handwriting at 600 dpi has many times the pixels that
 * the networks take.
 *
 * @param most the largest factor by which the width and the height may be divided
 */
public record Reduction(int most) {
    public static final Reduction NONE = new Reduction(1);
    public static final Reduction ANY = new Reduction(16);

    /** The largest allowed factor that leaves at least some pixels of an image. */
    public int factor(double width, double height, double leastPixels) {
        return (int) Math.max(1, Math.min(most, Math.sqrt(width * height / leastPixels)));
    }
}
