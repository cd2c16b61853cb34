package dev.ductus.search.embedded;

import dev.ductus.document.Box;
import dev.ductus.document.Page;
import dev.ductus.search.Position;
import dev.ductus.search.Rank;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * A page that a query has found.
 *
 * @param key of its document in the index
 * @param rank the best at which the whole query matches
 * @param places the best rank at which each {@link Position} matches, by its index
 */
public record Hit(String key, int page, float score, Rank rank, SortedMap<Integer, Rank> places) {

    /** A matching word: its line's index, one of its boxes, and how it matches. */
    public record Match(int line, Box box, Rank rank) {}

    /** The words that match, given the page. A word with several parts is listed once. */
    public List<Match> on(Page current) {
        List<Position> positions = Position.of(current);
        Map<Box, Match> matches = new LinkedHashMap<>();
        places.headMap(positions.size()).forEach((index, own) -> {
            Position position = positions.get(index);
            for (int half = 0; half < position.boxes().size(); half++) {
                Box box = position.boxes().get(half);
                matches.putIfAbsent(box, new Match(position.line() + half, box, own));
            }
        });
        return List.copyOf(matches.values());
    }
}
