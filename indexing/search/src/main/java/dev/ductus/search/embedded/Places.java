package dev.ductus.search.embedded;

import dev.ductus.search.Rank;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;

/** Finds where and how a query matches on the pages that it has found. */
final class Places {

    private final IndexSearcher searcher;
    private final Map<Rank, Weight> whole = new TreeMap<>();
    private final Map<Rank, Weight> words = new TreeMap<>();

    Places(IndexSearcher searcher, PageQuery query) throws IOException {
        this.searcher = searcher;
        for (Rank rank : Rank.values()) {
            whole.put(rank, weight(query.at(rank)));
            words.put(rank, weight(query.anyWordAt(rank)));
        }
    }

    Rank rank(int doc) throws IOException {
        for (Rank rank : Rank.values()) {
            if (!positions(whole, rank, doc).isEmpty()) {
                return rank;
            }
        }
        return Rank.NEAR;
    }

    /** A match of words that are near each other spans the words between them too, and those are left out. */
    SortedMap<Integer, Rank> of(int doc) throws IOException {
        BitSet spanned = positions(whole, Rank.NEAR, doc);
        SortedMap<Integer, Rank> places = new TreeMap<>();
        for (Rank rank : Rank.values()) {
            positions(words, rank, doc).stream()
                    .filter(spanned::get)
                    .forEach(position -> places.putIfAbsent(position, rank));
        }
        return places;
    }

    private BitSet positions(Map<Rank, Weight> weights, Rank rank, int doc) throws IOException {
        List<LeafReaderContext> leaves = searcher.getIndexReader().leaves();
        LeafReaderContext leaf = leaves.get(ReaderUtil.subIndex(doc, leaves));
        Matches matches = Objects.requireNonNull(weights.get(rank)).matches(leaf, doc - leaf.docBase);
        MatchesIterator found = matches == null ? null : matches.getMatches(rank.field());
        BitSet positions = new BitSet();
        while (found != null && found.next()) {
            positions.set(found.startPosition(), found.endPosition() + 1);
        }
        return positions;
    }

    private Weight weight(Query query) throws IOException {
        return searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
    }
}
