package dev.ductus.document.input;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/**
 * What the segments before a JPEG's pixels say.
 *
 * @param start the index of the file's first marker; some programs write other bytes before it
 * @param process the low four bits of the frame's marker, which name the coding process
 * @param adobeTransform the colour transform in Adobe's segment, or -1 where there is none
 * @param namedRgb whether the channels are named R, G and B
 */
public record JpegHeader(
        int start,
        int width,
        int height,
        int channels,
        int bits,
        int process,
        int adobeTransform,
        boolean namedRgb,
        DisplayMetadata displayMetadata,
        Optional<byte[]> colourProfile) {
    private static final int START_OF_SCAN = 0xDA;
    private static final int PROGRESSIVE = 2;
    private static final String ICC = "ICC_PROFILE\0";

    public static JpegHeader of(byte[] jpeg) throws IOException {
        int start = 0;
        while (start + 2 < jpeg.length && !(jpeg[start] == (byte) 0xFF && jpeg[start + 1] == (byte) 0xD8)) {
            start++;
        }
        DisplayMetadata exif = DisplayMetadata.PLAIN;
        DisplayMetadata jfif = DisplayMetadata.PLAIN;
        int adobeTransform = -1;
        int process = 0;
        byte[] frame = {};
        ByteArrayOutputStream profile = new ByteArrayOutputStream();
        for (int at = start + 2; at + 4 <= jpeg.length; ) {
            int marker = jpeg[at + 1] & 0xFF;
            if (jpeg[at] != (byte) 0xFF || marker == 0xFF || marker < 0xC0 || (marker >= 0xD0 && marker <= 0xD9)) {
                // Decoders pass over padding between segments.
                at++;
                continue;
            } else if (marker == START_OF_SCAN) {
                break;
            }
            int end = Math.min(
                    jpeg.length, at + 2 + Math.max(2, ByteBuffer.wrap(jpeg).getChar(at + 2)));
            byte[] data = Arrays.copyOfRange(jpeg, at + 4, end);
            String name = new String(data, 0, Math.min(data.length, ICC.length()), StandardCharsets.ISO_8859_1);
            if (marker == 0xE1 && name.startsWith("Exif\0") && data.length > 6) {
                exif = TiffTags.fromExif(data, 6);
            } else if (marker == 0xE0 && name.startsWith("JFIF\0") && data.length >= 12) {
                ByteBuffer fields = ByteBuffer.wrap(data);
                jfif = new DisplayMetadata(
                        1, fields.getChar(8), fields.getChar(10), data[7] == 1 ? 1 : data[7] == 2 ? 2.54 : 0);
            } else if (marker == 0xEE && name.startsWith("Adobe") && data.length >= 12) {
                adobeTransform = data[11];
            } else if (marker == 0xE2 && name.equals(ICC) && data.length > 14) {
                profile.write(data, 14, data.length - 14);
            } else if ((marker < 0xD0 && !Set.of(0xC4, 0xC8, 0xCC).contains(marker)) || marker == 0xF7) {
                frame = data;
                process = marker & 0xF;
            }
            at = end;
        }
        if (frame.length < 9) {
            throw new IOException("the image is damaged or cut short: the JPEG has no frame");
        }
        ByteBuffer fields = ByteBuffer.wrap(frame);
        boolean namedRgb = frame.length >= 15 && frame[6] == 'R' && frame[9] == 'G' && frame[12] == 'B';
        return new JpegHeader(
                start,
                fields.getChar(3),
                fields.getChar(1),
                frame[5],
                frame[0],
                process,
                adobeTransform,
                namedRgb,
                exif.withResolutionOf(jfif),
                Optional.of(profile.toByteArray()).filter(bytes -> bytes.length > 0));
    }

    public boolean isAdobe() {
        return adobeTransform >= 0;
    }

    /** Whether the first channel is the brightness. */
    public boolean hasLuma() {
        return channels == 4 ? adobeTransform == 2 : channels < 3 || (isAdobe() ? adobeTransform != 0 : !namedRgb);
    }

    /** Fails with a remedy for the kinds of JPEG that Java cannot decode. */
    void checkDecodable() throws IOException {
        if (process > PROGRESSIVE || bits != Byte.SIZE) {
            String form = bits != Byte.SIZE
                    ? "JPEG of " + bits + " bits"
                    : process > 8 ? "JPEG with arithmetic coding" : "lossless JPEG";
            throw new UndecodableException(
                    form,
                    process > 8 && bits == Byte.SIZE
                            ? "jpegtran -copy all -outfile OUT.jpg IN"
                            : "ffmpeg -i IN OUT.png");
        }
    }
}
