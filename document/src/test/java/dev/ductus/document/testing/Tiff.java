package dev.ductus.document.testing;

import dev.ductus.document.image.GreyImage;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Builds TIFF files tag by tag, for the forms that no writer offers. */
public final class Tiff {
    private static final int SHORT = 3;
    private static final int LONG = 4;
    private static final int RATIONAL = 5;
    /** A tag with this value gets the offset of the page's data. */
    public static final int DATA_OFFSET = -1;

    private final SortedMap<Integer, int[]> tags = new TreeMap<>();
    private final byte[] data;

    public Tiff(int width, int height, int bits, int photometric, byte[] data) {
        this.data = data;
        tag(256, width)
                .tag(257, height)
                .tag(258, bits)
                .tag(259, 1)
                .tag(262, photometric)
                .tag(273, DATA_OFFSET)
                .tag(277, 1)
                .tag(278, height)
                .tag(279, data.length);
    }

    public static Tiff grey(GreyImage image) {
        return new Tiff(image.width(), image.height(), 8, 1, samples(image, 8, grey -> new int[] {grey}));
    }

    /** The image's pixels as rows of packed samples, most significant bit first. */
    public static byte[] samples(GreyImage image, int bits, IntFunction<int[]> pixel) {
        int rowBytes = (image.width() * bits * pixel.apply(0).length + 7) / 8;
        byte[] packed = new byte[rowBytes * image.height()];
        for (int y = 0; y < image.height(); y++) {
            int at = 8 * y * rowBytes;
            for (int x = 0; x < image.width(); x++) {
                for (int sample : pixel.apply(image.at(x, y))) {
                    for (int bit = bits - 1; bit >= 0; bit--, at++) {
                        packed[at / 8] |= (byte) (((sample >> bit) & 1) << (7 - at % 8));
                    }
                }
            }
        }
        return packed;
    }

    public Tiff tag(int id, int... values) {
        tags.put(id, values);
        return this;
    }

    public byte[] bytes() {
        return file(false, this);
    }

    public static byte[] file(boolean big, Tiff... pages) {
        int word = big ? 8 : 4;
        ByteBuffer out = ByteBuffer.allocate(
                Stream.of(pages).mapToInt(page -> page.data.length + 4096).sum());
        out.put((byte) 'M').put((byte) 'M').putShort((short) (big ? 43 : 42));
        if (big) {
            out.putInt(8 << 16);
        }
        put(out, 2L * word, word);
        for (int i = 0; i < pages.length; i++) {
            Tiff page = pages[i];
            int extra = out.position() + 512;
            int dataOffset = extra + 2048;
            put(out, page.tags.size(), big ? 8 : 2);
            for (Map.Entry<Integer, int[]> tag : page.tags.entrySet()) {
                int type = tag.getKey() == 282 || tag.getKey() == 283
                        ? RATIONAL
                        : Set.of(254, 256, 257, 273, 278, 279, 513, 514).contains(tag.getKey()) ? LONG : SHORT;
                ByteBuffer value = ByteBuffer.allocate(2048);
                for (int number : tag.getValue()) {
                    put(
                            value,
                            type == RATIONAL ? (long) number << 32 | 1 : number == DATA_OFFSET ? dataOffset : number,
                            type == SHORT ? 2 : type == LONG ? 4 : 8);
                }
                out.putShort(tag.getKey().shortValue()).putShort((short) type);
                put(out, tag.getValue().length, word);
                if (value.position() <= word) {
                    out.put(value.array(), 0, word);
                } else {
                    put(out, extra, word);
                    out.put(extra, value.array(), 0, value.position());
                    extra += value.position();
                }
            }
            int next = dataOffset + page.data.length + page.data.length % 2;
            put(out, i + 1 < pages.length ? next : 0, word);
            out.put(dataOffset, page.data).position(next);
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    private static void put(ByteBuffer out, long value, int bytes) {
        out.put(ByteBuffer.allocate(8).putLong(value).array(), 8 - bytes, bytes);
    }
}
