package dev.ductus.document.image;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.FileImageOutputStream;
import javax.imageio.stream.ImageOutputStream;

/** Writes a PNG that states its resolution. */
public final class PngFile {
    private static final String METADATA_FORMAT = "javax_imageio_png_1.0";
    private static final double INCHES_A_METRE = 1 / 0.0254;

    /** ImageIO's name for light, quick compression. */
    private static final float QUICK = 0.85f;

    private PngFile() {}

    /** Writes an image into an empty file. A {@code dpi} of 0 is left out. */
    public static void write(BufferedImage image, double dpi, Path file) throws IOException {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        try (ImageOutputStream out = new FileImageOutputStream(file.toFile())) {
            ImageWriteParam parameters = writer.getDefaultWriteParam();
            parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            parameters.setCompressionQuality(QUICK);
            IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), parameters);
            if (dpi > 0) {
                IIOMetadataNode resolution = new IIOMetadataNode("pHYs");
                resolution.setAttribute("pixelsPerUnitXAxis", Long.toString(Math.round(dpi * INCHES_A_METRE)));
                resolution.setAttribute("pixelsPerUnitYAxis", Long.toString(Math.round(dpi * INCHES_A_METRE)));
                resolution.setAttribute("unitSpecifier", "meter");
                IIOMetadataNode root = new IIOMetadataNode(METADATA_FORMAT);
                root.appendChild(resolution);
                metadata.mergeTree(METADATA_FORMAT, root);
            }
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, metadata), parameters);
        } finally {
            writer.dispose();
        }
    }
}
