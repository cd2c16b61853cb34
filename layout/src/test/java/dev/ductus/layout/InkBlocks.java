package dev.ductus.layout;

import dev.ductus.document.Box;
import dev.ductus.document.image.GreyImage;
import java.util.Arrays;

/** Pages with blocks of ink at known places. */
public final class InkBlocks {
    private InkBlocks() {}

    public static GreyImage page(int width, int height, Box... ink) {
        byte[] pixels = new byte[width * height];
        Arrays.fill(pixels, (byte) 220);
        for (Box box : ink) {
            for (int y = box.y(); y < box.bottom(); y++) {
                Arrays.fill(pixels, y * width + box.x(), y * width + box.right(), (byte) 30);
            }
        }
        return new GreyImage(width, height, pixels);
    }
}
