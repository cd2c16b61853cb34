package dev.ductus.document.input;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import dev.ductus.document.image.GreyImage;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/**
 * The pages of a TIFF, each shown to the decoder as a file of one page. The decoder would otherwise parse every page's
 * directory to read one, fail on all for a fault in any, and pass over a chain that is cut short without a word.
 */
final class TiffPages {
    private final Path file;
    private final ByteOrder order;
    /** The bytes of an offset: 4, or 8 in a BigTIFF. The header's offset also lies at this position. */
    private final int word;

    private final List<Link> pages = new ArrayList<>();

    /** Where a directory lies, and where its pointer to the next one does; the latter is 0 if the file lacks it. */
    private record Link(long directory, long pointer) {}

    TiffPages(Path file) throws IOException {
        this.file = file;
        try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
            order = in.readShort() == 0x4949 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
            in.setByteOrder(order);
            word = in.readShort() == 42 ? 4 : 8;
            List<Link> all = chain(in);
            all.stream().filter(link -> !isThumbnailOrMask(link)).forEach(pages::add);
            if (pages.isEmpty()) {
                // Some scanners mark their only image as reduced.
                pages.add(all.stream().findFirst().orElseThrow(() -> new IOException("the TIFF holds no page")));
            }
        }
    }

    int count() {
        return pages.size();
    }

    ImageInputStream open(int number) throws IOException {
        return open(pages.get(number - 1));
    }

    DisplayMetadata displayMetadata(int number) throws IOException {
        return DisplayMetadata.of(tags(pages.get(number - 1)));
    }

    /** Decodes a page with {@link StripTiffDecoder}; empty for a page that needs the general decoder. */
    Optional<GreyImage> plainGrey(int number, InputOptions options) throws IOException {
        return new StripTiffDecoder(tags(pages.get(number - 1))).decode(file, options);
    }

    /** Fails for a page whose pixels the file does not hold to their end, which the decoder would fill in black. */
    void checkWhole(int number) throws IOException {
        Directory tags = tags(pages.get(number - 1));
        long[] offsets = TiffTags.numbers(tags, TIFF.TAG_STRIP_OFFSETS, TIFF.TAG_TILE_OFFSETS);
        long[] lengths = TiffTags.numbers(tags, TIFF.TAG_STRIP_BYTE_COUNTS, TIFF.TAG_TILE_BYTE_COUNTS);
        for (int i = 0; i < Math.min(offsets.length, lengths.length); i++) {
            // Writers often overstate the last strip a little.
            if (offsets[i] + lengths[i] * 0.9 > Files.size(file)) {
                throw new EOFException();
            }
        }
    }

    private List<Link> chain(ImageInputStream in) throws IOException {
        List<Link> links = new ArrayList<>();
        Set<Long> seen = new HashSet<>();
        for (long pointer = word; pointer > 0; ) {
            in.seek(pointer);
            long directory = word == 4 ? in.readUnsignedInt() : in.readLong();
            if (directory == 0 || !seen.add(directory)) {
                break;
            }
            pointer = pointerAfter(in, directory);
            links.add(new Link(directory, pointer));
        }
        return links;
    }

    private long pointerAfter(ImageInputStream in, long directory) throws IOException {
        if (directory < 0 || directory > in.length() - word) {
            return 0;
        }
        in.seek(directory);
        long entries = word == 4 ? in.readUnsignedShort() : in.readLong();
        long pointer = in.getStreamPosition() + entries * (4 + 2L * word);
        return entries < 0 || entries > 0xFFFF || pointer + word > in.length() ? 0 : pointer;
    }

    private boolean isThumbnailOrMask(Link link) {
        try {
            Directory tags = tags(link);
            return ((int) TiffTags.number(tags, TIFF.TAG_SUBFILE_TYPE, 0) & 0b101) != 0
                    || TiffTags.number(tags, TIFF.TAG_OLD_SUBFILE_TYPE, 0) == 2;
        } catch (IOException | RuntimeException e) {
            // The directory counts as a page, and reading that page reports the fault.
            return false;
        }
    }

    private Directory tags(Link link) throws IOException {
        try (ImageInputStream in = open(link)) {
            return ((CompoundDirectory) new TIFFReader().read(in)).getDirectory(0);
        }
    }

    private ImageInputStream open(Link link) throws IOException {
        if (link.pointer() == 0) {
            throw new EOFException();
        }
        ByteBuffer first = ByteBuffer.allocate(word).order(order);
        byte[] firstDirectory =
                (word == 4 ? first.putInt((int) link.directory()) : first.putLong(link.directory())).array();
        return new FileImageInputStream(file.toFile()) {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                long start = getStreamPosition();
                int count = super.read(bytes, offset, length);
                for (int i = 0; i < word; i++) {
                    replace(bytes, offset, count, word + i - start, firstDirectory[i]);
                    replace(bytes, offset, count, link.pointer() + i - start, (byte) 0);
                }
                return count;
            }
        };
    }

    private static void replace(byte[] bytes, int offset, int count, long index, byte value) {
        if (index >= 0 && index < count) {
            bytes[offset + (int) index] = value;
        }
    }
}
