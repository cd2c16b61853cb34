package dev.ductus.document.input;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import javax.imageio.stream.ImageInputStream;

/** Finds orientation and resolution among the chunks of a PNG or WebP file. */
final class ChunkMetadata {
    private static final int LARGEST_EXIF_BYTES = 1 << 20;
    private static final double METRES_PER_INCH = 0.0254;

    private ChunkMetadata() {}

    static DisplayMetadata ofPng(ImageInputStream in) throws IOException {
        DisplayMetadata exif = DisplayMetadata.PLAIN;
        DisplayMetadata physical = DisplayMetadata.PLAIN;
        in.setByteOrder(ByteOrder.BIG_ENDIAN);
        for (long at = 8; at + 21 <= in.length(); ) {
            in.seek(at);
            long length = in.readUnsignedInt();
            String name = name(in);
            if (name.equals("pHYs")) {
                physical = new DisplayMetadata(
                        1,
                        (double) in.readUnsignedInt(),
                        (double) in.readUnsignedInt(),
                        in.read() == 1 ? METRES_PER_INCH : 0);
            } else if (name.equals("eXIf")) {
                exif = exif(in, length);
            }
            at += 12 + length;
        }
        return exif.withResolutionOf(physical);
    }

    static DisplayMetadata ofWebp(ImageInputStream in) throws IOException {
        in.setByteOrder(ByteOrder.LITTLE_ENDIAN);
        for (long at = 12; at + 8 <= in.length(); ) {
            in.seek(at);
            String name = name(in);
            long length = in.readUnsignedInt();
            if (name.equals("EXIF")) {
                return exif(in, length);
            }
            at += 8 + length + length % 2;
        }
        return DisplayMetadata.PLAIN;
    }

    private static String name(ImageInputStream in) throws IOException {
        byte[] name = new byte[4];
        in.readFully(name);
        return new String(name, StandardCharsets.ISO_8859_1);
    }

    private static DisplayMetadata exif(ImageInputStream in, long length) throws IOException {
        byte[] exif =
                new byte[(int) Math.min(Math.min(length, LARGEST_EXIF_BYTES), in.length() - in.getStreamPosition())];
        in.readFully(exif);
        // Some programs keep JPEG's "Exif" prefix.
        return TiffTags.fromExif(exif, exif.length > 6 && exif[0] == 'E' ? 6 : 0);
    }
}
