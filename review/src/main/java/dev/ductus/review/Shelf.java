package dev.ductus.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.collection.Messages;
import dev.ductus.collection.Result;
import dev.ductus.collection.intake.Selection;
import dev.ductus.collection.store.PageSummary;
import dev.ductus.collection.volume.PageReport;
import dev.ductus.collection.volume.Volume;
import dev.ductus.document.common.Sha256;
import dev.ductus.document.input.Description;
import io.javalin.http.HttpResponseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The collection as it was at one moment: its volumes, and their pages in order. It is immutable. */
final class Shelf {

    private final List<Selection.Chosen> results;
    private final List<Book> books = new ArrayList<>();
    private final List<PageReport> leastReliableFirst;
    private final Map<String, Book> byId = new HashMap<>();
    private final Map<String, Leaf> leaves = new HashMap<>();

    /** A volume with its pages. */
    record Book(String id, Volume volume, Description description, List<Leaf> leaves) {}

    /** A page at its index in its volume. */
    record Leaf(String bookId, int index, Selection.Chosen chosen, PageSummary summary) {

        /** It holds the scan's digest, so an old link or an open window never reaches another scan of the same name. */
        String id() {
            return idOf(chosen, summary.number());
        }

        int number() {
            return summary.number();
        }

        Result result() {
            return chosen.result();
        }

        String label() {
            return Volume.label(result(), number());
        }
    }

    Shelf(List<Selection.Chosen> results, Messages messages) {
        this.results = List.copyOf(results);
        leastReliableFirst = PageReport.of(results, messages::problem);
        IdentityHashMap<Selection.Chosen, List<PageSummary>> pages = new IdentityHashMap<>();
        leastReliableFirst.forEach(page -> pages.computeIfAbsent(page.result(), unseen -> new ArrayList<>())
                .add(page.page()));
        for (Volume volume : Volume.of(results)) {
            Selection.Chosen first = volume.results().get(0);
            String id = shortDigest(first.folder());
            List<Leaf> own = new ArrayList<>();
            for (Selection.Chosen chosen : volume.results()) {
                pages.getOrDefault(chosen, List.of()).stream()
                        .sorted(Comparator.comparingInt(PageSummary::number))
                        .forEach(page -> own.add(new Leaf(id, own.size(), chosen, page)));
            }
            own.forEach(leaf -> leaves.put(leaf.id(), leaf));
            if (!own.isEmpty()) {
                books.add(new Book(id, volume, volume.description(), List.copyOf(own)));
                byId.put(id, books.get(books.size() - 1));
            }
        }
    }

    List<Selection.Chosen> results() {
        return results;
    }

    List<Book> books() {
        return books;
    }

    Book book(String id) {
        return found(byId.get(id), "volume");
    }

    Leaf leaf(String id) {
        return found(leaves.get(id), "page");
    }

    Leaf leaf(Selection.Chosen chosen, int number) {
        return leaf(idOf(chosen, number));
    }

    /** The pages that are neither blank nor checked throughout, the least reliable first. */
    List<PageReport> toCheck() {
        return leastReliableFirst.stream()
                .filter(one -> !one.page().isBlank()
                        && (one.page().words() == 0
                                || one.page().checkedWords() < one.page().words()))
                .toList();
    }

    private static String idOf(Selection.Chosen chosen, int number) {
        return shortDigest(chosen.name()) + chosen.result().scan().id().substring(1, 9) + "-" + number;
    }

    private static String shortDigest(String name) {
        return Sha256.of(name.getBytes(UTF_8)).substring(0, Sha256.SHORT_LENGTH);
    }

    private static <T> T found(@Nullable T thing, String kind) {
        if (thing == null) {
            throw new HttpResponseException(
                    404, "This collection has no such " + kind + ". It may have been renamed or read again.", Map.of());
        }
        return thing;
    }
}
