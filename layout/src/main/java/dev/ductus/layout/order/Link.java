package dev.ductus.layout.order;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A line that could follow another in a row. Both are indices, and a lower cost is likelier. */
record Link(int left, int right, double cost) {
    /** Chains lines into rows by the likeliest links. Each line follows at most one, and is followed by at most one. */
    static <L> List<List<L>> chains(List<L> lines, List<Link> links) {
        int[] next = new int[lines.size()];
        Arrays.fill(next, -1);
        BitSet continuations = new BitSet();
        for (Link link :
                links.stream().sorted(Comparator.comparingDouble(Link::cost)).toList()) {
            if (next[link.left()] < 0 && !continuations.get(link.right())) {
                next[link.left()] = link.right();
                continuations.set(link.right());
            }
        }
        return IntStream.range(0, lines.size())
                .filter(first -> !continuations.get(first))
                .mapToObj(first -> IntStream.iterate(first, i -> i >= 0, i -> next[i])
                        .mapToObj(lines::get)
                        .toList())
                .toList();
    }
}
