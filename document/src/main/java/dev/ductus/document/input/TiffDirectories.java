package dev.ductus.document.input;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.imageio.stream.ImageInputStream;

/**
 * The image directories of a TIFF, each shown to the decoder as a file of one page. The decoder would otherwise parse
 * every directory to read one, fail on all for a fault in any, and pass over a chain that is cut short without a word.
 */
final class TiffDirectories {
    private static final int SUB_DIRECTORIES = 330;
    private static final int MAX_SUB_DIRECTORIES = 64;

    private final Path file;
    private final ByteOrder order;
    /** The bytes of an offset: 4, or 8 in a BigTIFF. The header's offset also lies at this position. */
    private final int word;

    /** Where a directory lies, and where its pointer to the next one does; the latter is 0 if the file lacks it. */
    record Link(long directory, long pointer) {}

    TiffDirectories(Path file) throws IOException {
        this.file = file;
        try (ImageInputStream in = new FileStream(file)) {
            order = in.readShort() == 0x4949 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
            in.setByteOrder(order);
            word = in.readShort() == 42 ? 4 : 8;
        }
    }

    /** The file's main chain of directories. */
    List<Link> chain() throws IOException {
        try (ImageInputStream in = stream()) {
            return chain(in);
        }
    }

    /** The directories that hang from one, as other resolutions of its image do. */
    List<Link> below(Link link) throws IOException {
        List<Link> links = new ArrayList<>();
        try (ImageInputStream in = stream()) {
            for (long entry = link.directory() + (word == 4 ? 2 : 8); entry < link.pointer(); entry += 4 + 2L * word) {
                in.seek(entry);
                if (in.readUnsignedShort() == SUB_DIRECTORIES) {
                    int type = in.readUnsignedShort();
                    int size = type == TIFF.TYPE_LONG || type == TIFF.TYPE_IFD ? 4 : 8;
                    long count = Math.min(MAX_SUB_DIRECTORIES, offset(in, word));
                    long values = count * size <= word ? in.getStreamPosition() : offset(in, word);
                    for (int i = 0; i < count && values >= 0; i++) {
                        in.seek(values + (long) i * size);
                        long directory = offset(in, size);
                        links.add(new Link(directory, pointerAfter(in, directory)));
                    }
                }
            }
        }
        return links;
    }

    Directory tags(Link link) throws IOException {
        try (ImageInputStream in = open(link)) {
            return ((CompoundDirectory) new TIFFReader().read(in)).getDirectory(0);
        }
    }

    private ImageInputStream stream() throws IOException {
        ImageInputStream in = new FileStream(file);
        in.setByteOrder(order);
        return in;
    }

    private static long offset(ImageInputStream in, int size) throws IOException {
        return size == 4 ? in.readUnsignedInt() : in.readLong();
    }

    private List<Link> chain(ImageInputStream in) throws IOException {
        List<Link> links = new ArrayList<>();
        Set<Long> seen = new HashSet<>();
        for (long pointer = word; pointer > 0; ) {
            in.seek(pointer);
            long directory = offset(in, word);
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

    Single open(Link link) throws IOException {
        if (link.pointer() == 0) {
            throw new EOFException();
        }
        return new Single(link);
    }

    /** The file as it would be with one directory alone. */
    final class Single extends FileStream {
        private final Link link;
        private final Map<Long, byte[]> patches = new HashMap<>();
        private boolean endless;

        private Single(Link link) throws IOException {
            super(file);
            this.link = link;
            ByteBuffer first = ByteBuffer.allocate(word).order(order);
            patches.put(
                    (long) word,
                    (word == 4 ? first.putInt((int) link.directory()) : first.putLong(link.directory())).array());
            patches.put(link.pointer(), new byte[word]);
        }

        /** Shows another value for a tag that holds one SHORT. */
        void replaceTag(int tag, int value) throws IOException {
            try (ImageInputStream in = stream()) {
                for (long entry = link.directory() + (word == 4 ? 2 : 8);
                        entry < link.pointer();
                        entry += 4 + 2L * word) {
                    in.seek(entry);
                    if (in.readUnsignedShort() == tag) {
                        patches.put(
                                entry + 4 + word,
                                ByteBuffer.allocate(2)
                                        .order(order)
                                        .putShort((short) value)
                                        .array());
                    }
                }
            }
        }

        /** The decoder refuses an image that is 512 times as large as its file, as every nearly blank page is. */
        void hideLength() {
            endless = true;
        }

        @Override
        public long length() {
            return endless ? Long.MAX_VALUE : super.length();
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            long start = getStreamPosition();
            int count = super.read(bytes, offset, length);
            patches.forEach((place, patch) -> {
                for (int i = 0; i < patch.length; i++) {
                    replace(bytes, offset, count, place + i - start, patch[i]);
                }
            });
            return count;
        }
    }

    private static void replace(byte[] bytes, int offset, int count, long index, byte value) {
        if (index >= 0 && index < count) {
            bytes[offset + (int) index] = value;
        }
    }
}
