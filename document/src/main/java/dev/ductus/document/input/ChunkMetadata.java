package dev.ductus.document.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.zip.InflaterInputStream;
import javax.imageio.stream.ImageInputStream;

/** Finds orientation, resolution and colour profile among the chunks of a PNG or WebP file. */
final class ChunkMetadata {
    private static final int MAX_CHUNK_BYTES = 1 << 22;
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

    /** The colour profile of a PNG file, which the JDK's decoder ignores. */
    static Optional<byte[]> pngProfile(ImageInputStream in) throws IOException {
        Optional<byte[]> chunk = pngChunk(in, "iCCP");
        if (chunk.isEmpty()) {
            return chunk;
        }
        // The profile's name ends with a zero byte, and the method of compression follows it.
        int start = new String(chunk.get(), StandardCharsets.ISO_8859_1).indexOf(0) + 2;
        try (InputStream profile =
                new InflaterInputStream(new ByteArrayInputStream(chunk.get(), start, chunk.get().length))) {
            return Optional.of(profile.readNBytes(MAX_CHUNK_BYTES));
        } catch (IOException damaged) {
            return Optional.empty();
        }
    }

    /** The number of frames of a PNG file, which is above 1 if it is animated. */
    static int pngFrames(ImageInputStream in) throws IOException {
        return pngChunk(in, "acTL")
                .filter(chunk -> chunk.length >= 4)
                .map(chunk -> ByteBuffer.wrap(chunk).getInt())
                .orElse(1);
    }

    /** The content of a chunk that stands before the pixels. */
    private static Optional<byte[]> pngChunk(ImageInputStream in, String wanted) throws IOException {
        in.setByteOrder(ByteOrder.BIG_ENDIAN);
        for (long at = 8; at + 12 <= in.length(); ) {
            in.seek(at);
            long length = in.readUnsignedInt();
            String name = name(in);
            if (name.equals("IDAT")) {
                break;
            } else if (name.equals(wanted)) {
                return Optional.of(content(in, length));
            }
            at += 12 + length;
        }
        return Optional.empty();
    }

    private static byte[] content(ImageInputStream in, long length) throws IOException {
        byte[] content =
                new byte[(int) Math.min(Math.min(length, MAX_CHUNK_BYTES), in.length() - in.getStreamPosition())];
        in.readFully(content);
        return content;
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

    static String name(ImageInputStream in) throws IOException {
        byte[] name = new byte[4];
        in.readFully(name);
        return new String(name, StandardCharsets.ISO_8859_1);
    }

    private static DisplayMetadata exif(ImageInputStream in, long length) throws IOException {
        byte[] exif = content(in, length);
        // Some programs keep JPEG's "Exif" prefix.
        return TiffTags.fromExif(exif, exif.length > 6 && exif[0] == 'E' ? 6 : 0);
    }
}
