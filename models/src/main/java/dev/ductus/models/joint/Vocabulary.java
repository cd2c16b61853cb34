package dev.ductus.models.joint;

import dev.ductus.models.decode.Alphabet;
import dev.ductus.models.decode.CtcPrefix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The tokens that a recogniser can spell, as a trie of their labels. */
final class Vocabulary {
    private final Node root = new Node(Alphabet.BLANK);
    private final Function<String, int[]> encoder;

    /**
     * A piece of text that a search appends in one step.
     *
     * @param tokens one token, or the bytes of a character that has no token
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or handed out.
    record Entry(String text, int[] labels, int[] tokens) {}

    /** An entry that the ink allows, and the CTC prefix that ends with it. */
    record Match(Entry entry, CtcPrefix prefix) {}

    private static final class Node {
        final int label;
        Node[] children = {};

        @Nullable
        Entry entry;

        Node(int label) {
            this.label = label;
        }

        Node child(int next) {
            for (Node child : children) {
                if (child.label == next) {
                    return child;
                }
            }
            children = Arrays.copyOf(children, children.length + 1);
            children[children.length - 1] = new Node(next);
            return children[children.length - 1];
        }
    }

    /** {@code texts} has the text of each token. */
    Vocabulary(Alphabet alphabet, Map<Integer, String> texts, Function<String, int[]> encoder) {
        this.encoder = encoder;
        new TreeMap<>(texts).forEach((token, text) -> {
            // A space only ever begins a token, so that a word begins with one.
            if (!text.isEmpty() && text.lastIndexOf(' ') <= 0 && alphabet.spells(text)) {
                add(new Entry(text, alphabet.encode(text), new int[] {token}));
            }
        });
        for (int label = 1; label < alphabet.labelCount(); label++) {
            String character = Character.toString(alphabet.codePoint(label));
            add(new Entry(character, new int[] {label}, encoder.apply(character)));
        }
    }

    /** The entries that can follow a prefix, and lower its log probability by at most {@code depth}. */
    List<Match> after(CtcPrefix prefix, double depth) {
        List<Match> matches = new ArrayList<>();
        walk(root, prefix, Math.exp(-depth), matches);
        return matches;
    }

    /**
     * Whether the tokenizer would cut the text of two entries between them. The model has seen no other cut, so a text is
     * searched in that one alone. Two spaces never follow each other.
     */
    boolean isPair(Entry first, Entry second) {
        if (second.text().startsWith(" ")) {
            return !first.text().equals(" ");
        }
        return first.tokens().length > 1
                || second.tokens().length > 1
                || Arrays.equals(
                        encoder.apply(first.text() + second.text()), new int[] {first.tokens()[0], second.tokens()[0]});
    }

    private static void walk(Node node, CtcPrefix prefix, double least, List<Match> matches) {
        for (Node child : node.children) {
            double probability = prefix.probabilityOf(child.label);
            if (probability >= least) {
                CtcPrefix longer = prefix.after(child.label);
                if (child.entry != null) {
                    matches.add(new Match(child.entry, longer));
                }
                walk(child, longer, least / probability, matches);
            }
        }
    }

    private void add(Entry entry) {
        Node node = root;
        for (int label : entry.labels()) {
            node = node.child(label);
        }
        if (node.entry == null) {
            node.entry = entry;
        }
    }
}
