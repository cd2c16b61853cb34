package dev.ductus.document.input;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** The TIFF and EXIF tags that matter for display. */
final class TiffTags {

    private TiffTags() {}

    static double number(Directory tags, int tag, double absent) {
        Entry entry = tags.getEntryById(tag);
        return entry != null && entry.getValue() instanceof Number number && Double.isFinite(number.doubleValue())
                ? number.doubleValue()
                : absent;
    }

    /** The values of the first of some tags that is present; none if none is. */
    static long[] numbers(Directory tags, int... choices) {
        Entry entry = Arrays.stream(choices)
                .mapToObj(tags::getEntryById)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (entry == null) {
            return new long[0];
        } else if (!entry.getValue().getClass().isArray()) {
            // In place of a value that lies past the end of the file, the reader puts its exception.
            return new long[] {entry.getValue() instanceof Number single ? single.longValue() : Long.MAX_VALUE / 2};
        }
        return IntStream.range(0, entry.valueCount())
                .mapToLong(i -> Array.get(entry.getValue(), i) instanceof Number number ? number.longValue() : 0)
                .toArray();
    }

    /** Reads an EXIF block. A damaged block is ignored, as in any viewer. */
    static DisplayMetadata fromExif(byte[] exif, int start) {
        try (ImageInputStream in =
                new MemoryCacheImageInputStream(new ByteArrayInputStream(exif, start, exif.length - start))) {
            Directory tags = new TIFFReader().read(in);
            // The directory after the first describes the thumbnail.
            return DisplayMetadata.of(tags instanceof CompoundDirectory all ? all.getDirectory(0) : tags);
        } catch (IOException | RuntimeException e) {
            return DisplayMetadata.PLAIN;
        }
    }
}
