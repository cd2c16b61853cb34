package dev.ductus.review;

import com.google.gson.JsonObject;
import dev.ductus.collection.store.PageSummary;
import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.search.Rank;
import dev.ductus.search.embedded.Hit;
import dev.ductus.search.embedded.ResultIndex;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** Answers the requests for lists: of volumes, of pages and of hits. */
record Browsing(Library library, ReviewOptions options) {

    private static final int PAGES_AT_ONCE = 48;
    private static final int HITS_AT_ONCE = 20;
    private static final int LINES_A_HIT = 3;

    JsonObject collection() throws IOException {
        return Json.of(
                "name",
                        Objects.toString(
                                options.results().toAbsolutePath().normalize().getFileName(), ""),
                "readOnly", options.readOnly(),
                "volumes",
                        library.shelf().books().stream().map(Browsing::volume).toList());
    }

    JsonObject pages(Optional<String> volume, boolean leastReliableFirst, int from) throws IOException {
        Shelf shelf = library.shelf();
        Optional<Shelf.Book> book = volume.map(shelf::book);
        List<Shelf.Leaf> leaves = book.isPresent() && !leastReliableFirst
                ? book.get().leaves()
                : shelf.toCheck().stream()
                        .map(page -> shelf.leaf(page.result(), page.page().number()))
                        .filter(leaf -> volume.isEmpty() || leaf.bookId().equals(volume.get()))
                        .toList();
        JsonObject answer = Json.of(
                "total", leaves.size(),
                "size", PAGES_AT_ONCE,
                "pages",
                        leaves.stream()
                                .skip(from)
                                .limit(PAGES_AT_ONCE)
                                .map(leaf -> page(shelf, leaf))
                                .toList());
        book.ifPresent(found -> answer.add("volume", volume(found)));
        return answer;
    }

    JsonObject search(String query, Optional<String> volume, int from) throws IOException {
        Shelf shelf = library.shelf();
        Optional<Double> share = library.firstIndexing();
        if (share.isPresent()) {
            return Json.of("indexing", share.get());
        }
        Optional<String> folder =
                volume.map(id -> shelf.book(id).leaves().get(0).chosen().folder());
        ResultIndex.Answer answer = library.index().search(query, folder, from, HITS_AT_ONCE);
        return Json.of(
                "total", answer.total(),
                "size", HITS_AT_ONCE,
                "complete", answer.complete(),
                "hits", answer.pages().stream().map(found -> hit(shelf, found)).toList());
    }

    private static JsonObject hit(Shelf shelf, ResultIndex.Found found) {
        Page page = found.page();
        // The likeliest matches are shown, and near spellings only if the page needs them to be found.
        Map<Integer, List<Hit.Match>> lines = found.matches().stream()
                .filter(match -> match.rank() != Rank.NEAR || found.hit().rank() == Rank.NEAR)
                .sorted(Comparator.comparing(Hit.Match::rank))
                .collect(Collectors.groupingBy(Hit.Match::line, LinkedHashMap::new, Collectors.toList()));
        return Json.of(
                "page", page(shelf, shelf.leaf(found.result(), page.number())),
                "match", found.hit().rank().kind(),
                "more", Math.max(0, lines.size() - LINES_A_HIT),
                "lines",
                        lines.keySet().stream()
                                .limit(LINES_A_HIT)
                                .sorted()
                                .map(index -> line(page, page.lines().get(index), lines.getOrDefault(index, List.of())))
                                .toList());
    }

    private static JsonObject line(Page page, Line line, List<Hit.Match> matches) {
        Box box = line.box();
        int margin = Math.min(box.width(), box.height()) / 4;
        Box cutting = new Box(box.x() - margin, box.y() - margin, box.width() + 2 * margin, box.height() + 2 * margin)
                .clippedTo(page.width(), page.height());
        Map<Box, String> kinds = new HashMap<>();
        matches.forEach(match -> kinds.put(match.box(), match.rank().kind()));
        return Json.of(
                "box", Json.box(cutting),
                "words",
                        line.words().stream()
                                .map(word -> Json.of(
                                        "text",
                                        word.text(),
                                        "box",
                                        Json.box(word.box()),
                                        "match",
                                        kinds.getOrDefault(word.box(), "")))
                                .toList());
    }

    static JsonObject page(Shelf shelf, Shelf.Leaf leaf) {
        PageSummary page = leaf.summary();
        return Json.of(
                "id", leaf.id(),
                "label", leaf.label(),
                "volume", leaf.bookId(),
                "title", shelf.book(leaf.bookId()).description().title(),
                "words", page.words(),
                "checkedWords", page.checkedWords(),
                "confidence", page.confidence(),
                "problems", page.problems());
    }

    private static JsonObject volume(Shelf.Book book) {
        List<PageSummary> pages =
                book.leaves().stream().map(Shelf.Leaf::summary).toList();
        long words = pages.stream().mapToLong(PageSummary::words).sum();
        return Json.of(
                "id", book.id(),
                "title", book.description().title(),
                "citation", book.description().citation(),
                "pages", pages.size(),
                "words", words,
                "checkedWords",
                        pages.stream().mapToLong(PageSummary::checkedWords).sum(),
                "confidence",
                        pages.stream()
                                        .mapToDouble(page -> page.confidence() * page.words())
                                        .sum()
                                / Math.max(1, words),
                "troubled",
                        pages.stream()
                                .filter(page -> !page.problems().isEmpty())
                                .count(),
                "cover", book.leaves().get(0).id());
    }
}
