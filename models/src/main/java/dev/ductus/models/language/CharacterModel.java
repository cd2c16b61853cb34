package dev.ductus.models.language;

import dev.ductus.document.format.FormatVersion;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * A back-off character n-gram model, held as a tree in breadth-first order with four bytes an n-gram, and the words
 * of its text. All digits are one symbol. docs/reference/stored-formats.md describes the file.
 */
public final class CharacterModel {
    /** The context before any text. */
    public static final int START = 0;

    static final int FORMAT_VERSION = 2;
    public static final int MAGIC = 0x44434C4D; // "DCLM"
    /** Costs are stored in steps of this many nats. */
    static final float COST_STEP = 0.1f;

    private static final float UNKNOWN_COST = 16;
    private static final int PARENT_BLOCK = 32;
    private static final int SHORT_ORDER = 5;

    private final byte[] symbolOfCharacter;
    private final byte[] symbols;
    private final byte[] costs;
    private final byte[] backOffs;
    private final int[] firstChild;
    /**
     * For each n-gram, 1 plus the node of that n-gram without its first character; 0 until first needed, which keeps
     * loading quick.
     */
    private final int[] suffixes;

    /** The parent of the first node of each block. */
    private final int[] parents;

    private final KnownWords words;

    private CharacterModel(DataInputStream in, boolean shortNgramsOnly) throws IOException {
        if (in.readInt() != MAGIC) {
            throw new IOException("not a Ductus language model; make one with `ductus language-model`");
        }
        int version = in.readInt();
        boolean hasWords = version != 1;
        if (hasWords) {
            FormatVersion.check("language model", version, FORMAT_VERSION);
        }
        symbolOfCharacter = symbolTable(in.readUTF());
        int stored = in.readInt();
        byte[] allSymbols = column(in, stored);
        byte[] allCosts = column(in, stored);
        byte[] allBackOffs = column(in, stored);
        byte[] childCounts = column(in, stored);
        int nodes = shortNgramsOnly ? nodesUpTo(SHORT_ORDER, childCounts) : stored;
        if (shortNgramsOnly) {
            // The longest n-grams that are kept become leaves.
            int firstLeaf = nodesUpTo(SHORT_ORDER - 1, childCounts);
            Arrays.fill(childCounts, firstLeaf, nodes, (byte) 0);
            Arrays.fill(allBackOffs, firstLeaf, nodes, (byte) 0);
        }
        symbols = first(nodes, allSymbols);
        costs = first(nodes, allCosts);
        backOffs = first(nodes, allBackOffs);
        firstChild = firstChildren(first(nodes, childCounts));
        if (firstChild[nodes] != nodes) {
            throw new IOException("the language model is damaged");
        }
        suffixes = new int[nodes];
        parents = new int[nodes / PARENT_BLOCK + 1];
        for (int block = 1; block < parents.length; block++) {
            parents[block] = parent(Math.min(nodes - 1, block * PARENT_BLOCK), parents[block - 1]);
        }
        words = hasWords && !shortNgramsOnly ? KnownWords.read(in) : KnownWords.NONE;
    }

    public static CharacterModel read(InputStream in) throws IOException {
        return new CharacterModel(new DataInputStream(in), false);
    }

    /** Keeps only the short n-grams of a shipped model. They are a third of it, and enough to tell languages apart. */
    static CharacterModel readShortNgrams(InputStream in) throws IOException {
        return new CharacterModel(new DataInputStream(in), true);
    }

    private static int[] firstChildren(byte[] childCounts) {
        int[] first = new int[childCounts.length + 1];
        first[0] = 1;
        for (int node = 0, next = 1; node < childCounts.length; node++) {
            next += childCounts[node] & 0xFF;
            first[node + 1] = next;
        }
        return first;
    }

    /** The number of n-grams with at most so many characters, the empty one included. */
    private static int nodesUpTo(int order, byte[] childCounts) {
        int nodes = 1;
        for (int length = 0, node = 0; length < order; length++) {
            for (int end = nodes; node < end; node++) {
                nodes += childCounts[node] & 0xFF;
            }
        }
        return nodes;
    }

    private static byte[] first(int nodes, byte[] column) {
        return nodes == column.length ? column : Arrays.copyOf(column, nodes);
    }

    public KnownWords words() {
        return words;
    }

    /** Reads one more character. {@link #cost} and {@link #context} unpack the result, which spares an allocation. */
    public long step(int context, int character) {
        int symbol = character < symbolOfCharacter.length ? symbolOfCharacter[character] & 0xFF : 0;
        int steps = 0;
        for (int node = context; ; node = suffix(node)) {
            int child = child(node, symbol);
            if (child > 0) {
                return pack((steps + (costs[child] & 0xFF)) * COST_STEP, child);
            } else if (node == START) {
                return pack(UNKNOWN_COST, START);
            }
            steps += backOffs[node] & 0xFF;
        }
    }

    /** The negative log probability of a step's character, in nats. */
    public static float cost(long step) {
        return Float.intBitsToFloat((int) (step >>> 32));
    }

    /** The context after a step. */
    public static int context(long step) {
        return (int) step;
    }

    /** The cost of a text, with no character above {@code cap}, so that misreadings weigh little. */
    public double cost(String text, double cap) {
        double sum = 0;
        long step = START;
        for (int i = 0; i < text.length(); i++) {
            step = step(context(step), text.charAt(i));
            sum += Math.min(cap, cost(step));
        }
        return sum;
    }

    /** Symbol 0 stands for any character that the model lacks. */
    static byte[] symbolTable(String characters) {
        byte[] table = new byte[Character.MAX_VALUE + 1];
        for (int i = 0; i < characters.length(); i++) {
            table[characters.charAt(i)] = (byte) (i + 1);
        }
        Arrays.fill(table, '0', '9' + 1, table['0']);
        return table;
    }

    /** Threads may race here, but they all write the same value. */
    private int suffix(int node) {
        int known = suffixes[node];
        if (known > 0 || node < firstChild[1]) {
            return Math.max(START, known - 1);
        }
        // Pruning never drops an n-gram's suffix while it keeps the n-gram.
        int suffix = Math.max(START, child(suffix(parent(node, parents[node / PARENT_BLOCK])), symbols[node] & 0xFF));
        suffixes[node] = suffix + 1;
        return suffix;
    }

    /**
     * Finds a node's parent. Nodes are stored in the order of their parents, so the search starts at an earlier node's
     * parent.
     */
    private int parent(int node, int earlier) {
        int parent = earlier;
        while (firstChild[parent + 1] <= node) {
            parent++;
        }
        return parent;
    }

    private int child(int node, int symbol) {
        int low = firstChild[node];
        int high = firstChild[node + 1] - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int found = symbols[middle] & 0xFF;
            if (found == symbol) {
                return middle;
            } else if (found < symbol) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return -1;
    }

    private static long pack(float cost, int context) {
        return (long) Float.floatToRawIntBits(cost) << 32 | context;
    }

    private static byte[] column(DataInputStream in, int nodes) throws IOException {
        byte[] column;
        if (nodes > 0 && nodes <= in.available()) {
            column = new byte[nodes];
            in.readFully(column);
        } else {
            // This copies twice, but a damaged count allocates no more than the file holds.
            column = in.readNBytes(Math.max(1, nodes));
        }
        if (column.length != nodes) {
            throw new EOFException();
        }
        return column;
    }
}
