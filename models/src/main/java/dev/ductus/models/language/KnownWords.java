package dev.ductus.models.language;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The words of a text, and the pairs of words that it has more than once, whatever their case. They are longer than a
 * character n-gram sees. A word is known by a key that grows a letter at a time, and the keys are held in a Bloom
 * filter, so about one unknown word in a hundred passes for a known one.
 */
public final class KnownWords {
    /** The key of a word with no letters yet. */
    public static final long START = 0;

    public static final KnownWords NONE = new KnownWords(new long[0]);

    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;
    private static final int KEYS_A_BLOCK = 5;
    private static final int BITS_A_KEY = 5;

    private final long[] blocks;

    private KnownWords(long[] blocks) {
        this.blocks = blocks;
    }

    /** Collects a text's words. A word is a run of letters, and the first half of a broken word does not count. */
    static KnownWords of(String text) {
        LongStream.Builder words = LongStream.builder();
        LongStream.Builder pairs = LongStream.builder();
        long word = START;
        long previous = START;
        for (int i = 0; i <= text.length(); i = i < text.length() ? text.offsetByCodePoints(i, 1) : i + 1) {
            if (i < text.length() && Character.isLetter(text.codePointAt(i))) {
                word = after(word, text.codePointAt(i));
                continue;
            }
            if (word != START && !text.startsWith("- ", i)) {
                words.add(word);
                pairs.add(pair(previous, word));
                previous = word;
            }
            word = START;
        }
        long[] keys =
                LongStream.concat(occurring(1, words), occurring(2, pairs)).toArray();
        long[] blocks = new long[keys.length / KEYS_A_BLOCK + 1];
        for (long key : keys) {
            blocks[block(key, blocks.length)] |= bits(key);
        }
        return new KnownWords(blocks);
    }

    static KnownWords read(DataInputStream in) throws IOException {
        int count = in.readInt();
        if (count < 1 || count > Integer.MAX_VALUE / Long.BYTES) {
            throw new IOException("the language model is damaged");
        }
        byte[] bytes = in.readNBytes(count * Long.BYTES);
        if (bytes.length != count * Long.BYTES) {
            throw new EOFException();
        }
        long[] blocks = new long[count];
        ByteBuffer.wrap(bytes).asLongBuffer().get(blocks);
        return new KnownWords(blocks);
    }

    void write(DataOutputStream out) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(blocks.length * Long.BYTES);
        Arrays.stream(blocks).forEach(bytes::putLong);
        out.writeInt(blocks.length);
        out.write(bytes.array());
    }

    /** The key of a word with one more letter. */
    public static long after(long word, int letter) {
        return mixed(word + Character.toLowerCase(letter));
    }

    /** The key of one word after another. */
    public static long pair(long first, long second) {
        return mixed(mixed(first) + second);
    }

    public boolean isEmpty() {
        return blocks.length == 0;
    }

    public boolean has(long key) {
        return !isEmpty() && (~blocks[block(key, blocks.length)] & bits(key)) == 0;
    }

    /** The distinct keys that occur at least so many times. */
    private static LongStream occurring(int times, LongStream.Builder keys) {
        long[] sorted = keys.build().sorted().toArray();
        return IntStream.rangeClosed(0, sorted.length - times)
                .filter(i -> (i == 0 || sorted[i - 1] != sorted[i]) && sorted[i + times - 1] == sorted[i])
                .mapToLong(i -> sorted[i]);
    }

    private static long mixed(long value) {
        long product = value * MULTIPLIER;
        return product ^ (product >>> 32);
    }

    private static int block(long key, int blocks) {
        return (int) ((key >>> 32) % blocks);
    }

    private static long bits(long key) {
        long bits = 0;
        for (int i = 0; i < BITS_A_KEY; i++) {
            bits |= 1L << ((key >>> (6 * i)) & 63);
        }
        return bits;
    }
}
