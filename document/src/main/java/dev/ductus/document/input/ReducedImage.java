package dev.ductus.document.input;

import dev.ductus.document.image.GreyImage;

/** A stored image in grey, perhaps with fewer pixels than the {@code width} and {@code height} that its file gives it. */
public record ReducedImage(GreyImage image, int width, int height) {
    public static ReducedImage whole(GreyImage image) {
        return new ReducedImage(image, image.width(), image.height());
    }
}
