package dev.ductus.models.language;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Estimates a {@link CharacterModel} by interpolated Kneser-Ney smoothing, and prunes rare long n-grams. */
public final class CharacterModelBuilder {
    public static final int MIN_CHARACTERS = 100;

    /** An n-gram is packed into a long, a byte a character, which must stay positive to sort. */
    static final int ORDER = 7;

    private static final int MAX_SYMBOLS = 255;
    private static final int LONGEST_UNPRUNED = 4;
    /** A shorter text is not pruned: it needs even the n-grams that occur once, and its model is small anyway. */
    private static final int PRUNE_FROM_CHARACTERS = 500_000;

    private CharacterModelBuilder() {}

    /** The n-grams of one length, sorted. */
    private static final class Level {
        final long[] grams;
        /** Occurrences at the longest length; below it, the number of different characters seen before the n-gram. */
        final int[] counts;

        final int[] occurrences;
        final float[] probabilities;
        final float[] backOffs;
        final int[] keptChildren;
        final BitSet kept = new BitSet();

        /** Sorts {@code all} and counts its repeats. */
        Level(long[] all) {
            Arrays.sort(all);
            int[] repeats = new int[all.length];
            int size = 0;
            for (int i = 0; i < all.length; i++) {
                if (i == 0 || all[i] != all[size - 1]) {
                    all[size++] = all[i];
                }
                repeats[size - 1]++;
            }
            grams = Arrays.copyOf(all, size);
            counts = Arrays.copyOf(repeats, size);
            occurrences = new int[size];
            probabilities = new float[size];
            backOffs = new float[size];
            keptChildren = new int[size];
            Arrays.fill(backOffs, 1);
        }

        int indexOf(long gram) {
            return Arrays.binarySearch(grams, gram);
        }

        /** The discounts of counts 1, 2 and more, by Chen and Goodman's estimate. */
        double[] discounts() {
            double[] having = {0, 1, 1, 1, 1};
            Arrays.stream(counts).filter(count -> count < having.length).forEach(count -> having[count]++);
            double y = having[1] / (having[1] + 2 * having[2]);
            return IntStream.rangeClosed(1, 3)
                    .mapToDouble(n -> Math.max(0.2, Math.min(n - 0.05, n - (n + 1) * y * having[n + 1] / having[n])))
                    .toArray();
        }
    }

    /** Writes the model of a {@link TrainingText}'s text, which has at least {@link #MIN_CHARACTERS}. */
    public static void build(String text, OutputStream out) throws IOException {
        String characters = commonestCharacters(text);
        Level[] levels = count(text, CharacterModel.symbolTable(characters));
        levels[0].kept.set(0);
        for (int length = 1; length <= ORDER; length++) {
            int least =
                    length <= LONGEST_UNPRUNED || text.length() < PRUNE_FROM_CHARACTERS ? 1 : length < ORDER ? 2 : 3;
            estimate(levels[length - 1], levels[length], length, least);
        }
        DataOutputStream data = new DataOutputStream(out);
        write(characters, levels, data);
        KnownWords.of(text).write(data);
        data.flush();
    }

    private static String commonestCharacters(String text) {
        int[] counts = new int[Character.MAX_VALUE + 1];
        text.chars().forEach(character -> counts[character >= '0' && character <= '9' ? '0' : character]++);
        return IntStream.range(0, counts.length)
                .filter(c -> counts[c] > 0 && !Character.isSurrogate((char) c))
                .boxed()
                .sorted(Comparator.comparingInt(c -> -counts[c]))
                .limit(MAX_SYMBOLS)
                .map(Character::toString)
                .collect(Collectors.joining());
    }

    /** The text is read as a ring, so that every n-gram has both a prefix and a suffix among the shorter ones. */
    private static Level[] count(String text, byte[] symbolOf) {
        byte[] symbols = new byte[text.length()];
        int size = 0;
        for (int i = 0; i < text.length(); i++) {
            symbols[size] = symbolOf[text.charAt(i)];
            size += symbols[size] == 0 ? 0 : 1;
        }
        long[] grams = new long[size];
        long gram = 0;
        for (int i = 0; i < size + ORDER - 1; i++) {
            gram = last(gram << 8 | (symbols[i % size] & 0xFF), ORDER);
            grams[Math.max(0, i - ORDER + 1)] = gram;
        }
        Level[] levels = new Level[ORDER + 1];
        levels[ORDER] = new Level(grams);
        System.arraycopy(levels[ORDER].counts, 0, levels[ORDER].occurrences, 0, levels[ORDER].counts.length);
        for (int length = ORDER - 1; length >= 0; length--) {
            Level longer = levels[length + 1];
            int keep = length;
            Level level = new Level(
                    Arrays.stream(longer.grams).map(g -> last(g, keep)).toArray());
            for (int i = 0, prefix = 0; i < longer.grams.length; i++) {
                prefix += level.grams[prefix] == longer.grams[i] >>> 8 ? 0 : 1;
                level.occurrences[prefix] += longer.occurrences[i];
            }
            levels[length] = level;
        }
        return levels;
    }

    /** A pruned n-gram's whole count goes to its context's back-off weight, so probabilities still sum to 1. */
    private static void estimate(Level contexts, Level level, int length, int leastOccurrences) {
        double[] discounts = level.discounts();
        for (int context = 0, begin = 0, end = 0; context < contexts.grams.length; context++, begin = end) {
            double total = 0;
            double passedOn = 0;
            for (; end < level.grams.length && level.grams[end] >>> 8 == contexts.grams[context]; end++) {
                level.kept.set(end, level.occurrences[end] >= leastOccurrences);
                total += level.counts[end];
                passedOn += level.kept.get(end) ? discounts[Math.min(3, level.counts[end]) - 1] : level.counts[end];
            }
            contexts.backOffs[context] = (float) (passedOn / total);
            for (int i = begin; i < end; i++) {
                if (level.kept.get(i)) {
                    double shorter = length == 1
                            ? 1.0 / level.grams.length
                            : contexts.probabilities[contexts.indexOf(last(level.grams[i], length - 1))];
                    level.probabilities[i] = (float)
                            ((level.counts[i] - discounts[Math.min(3, level.counts[i]) - 1] + passedOn * shorter)
                                    / total);
                    contexts.keptChildren[context]++;
                }
            }
        }
    }

    private static void write(String characters, Level[] levels, DataOutputStream out) throws IOException {
        int nodes = Arrays.stream(levels)
                .mapToInt(level -> level.kept.cardinality())
                .sum();
        byte[][] columns = new byte[4][nodes];
        int node = 0;
        for (Level level : levels) {
            for (int i = level.kept.nextSetBit(0); i >= 0; i = level.kept.nextSetBit(i + 1), node++) {
                columns[0][node] = (byte) level.grams[i];
                columns[1][node] = cost(level.probabilities[i]);
                columns[2][node] = cost(level.backOffs[i]);
                columns[3][node] = (byte) level.keptChildren[i];
            }
        }
        out.writeInt(CharacterModel.MAGIC);
        out.writeInt(CharacterModel.FORMAT_VERSION);
        out.writeUTF(characters);
        out.writeInt(nodes);
        for (byte[] column : columns) {
            out.write(column);
        }
    }

    private static byte cost(float probability) {
        return (byte) Math.min(255, Math.round(-Math.log(probability) / CharacterModel.COST_STEP));
    }

    private static long last(long gram, int characters) {
        return gram & ((1L << (8 * characters)) - 1);
    }
}
