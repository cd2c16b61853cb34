package dev.ductus.review;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.ductus.collection.Messages;
import dev.ductus.collection.correction.Correction;
import dev.ductus.collection.correction.Corrections;
import dev.ductus.collection.store.PageSummary;
import dev.ductus.collection.store.StoredPage;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.TableCell;
import dev.ductus.document.format.JsonEdits;
import dev.ductus.document.format.JsonResults;
import dev.ductus.document.format.LineSlot;
import dev.ductus.search.embedded.PageIndex;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Answers the requests for one page, and stores the changes to it. */
record Editing(Library library, ReviewOptions options) {

    private static final int MAX_CHARACTERS = 2000;

    JsonObject page(String id) throws IOException {
        Shelf shelf = library.pages();
        Shelf.Leaf leaf = shelf.leaf(id);
        return page(shelf, leaf, leaf.result().corrections(leaf.number()));
    }

    /** The boxes of the words of a page that a query matches, each with how it does. */
    JsonObject matches(String id, String query) throws IOException {
        Shelf.Leaf leaf = library.pages().leaf(id);
        Page page = leaf.result().page(leaf.number());
        try (PageIndex index = new PageIndex(Optional.empty())) {
            index.update(
                    List.of(new PageIndex.Source("", "", "", () -> List.of(page))),
                    Messages.to(message -> {}),
                    share -> {});
            return Json.of(
                    "matches",
                    index.search(query, Optional.empty(), 0, 1).hits().stream()
                            .flatMap(hit -> hit.on(page).stream())
                            .map(match -> Json.of(
                                    "box",
                                    Json.box(match.box()),
                                    "match",
                                    match.rank().kind()))
                            .toList());
        }
    }

    /** Stores a change before it answers. A change to something that another window has changed is refused. */
    JsonObject change(String id, JsonObject change) throws IOException {
        Shelf shelf = library.pages();
        Shelf.Leaf leaf = shelf.leaf(id);
        StoredPage reading = leaf.result().reading(leaf.number());
        String obstacle = obstacle(leaf, reading);
        if (!obstacle.isEmpty()) {
            throw new HttpResponseException(403, obstacle, Map.of());
        }
        Corrections stored = leaf.result()
                .stores()
                .corrections()
                .update(
                        leaf.result().scan(),
                        leaf.number(),
                        old -> changed(old, old.appliedTo(reading.page()), change));
        library.corrected(leaf.chosen());
        return page(shelf, leaf, stored);
    }

    private static Corrections changed(Corrections old, Page page, JsonObject change) {
        String text = member(change, "text");
        if (text.length() > MAX_CHARACTERS) {
            throw new HttpResponseException(400, "A line has at most " + MAX_CHARACTERS + " characters.", Map.of());
        } else if (change.has("undo")) {
            if (!member(change, "undo").equals(Integer.toString(old.revision()))) {
                throw conflict("This page was changed in another window, so nothing was undone.");
            }
            return old.withLastUndone();
        } else if (change.has("box")) {
            return old.with(Stream.of(Correction.adding(page, Json.box(member(change, "box")), text))
                    .filter(added -> !added.removes())
                    .toList());
        }
        Line line = page.lines().stream()
                .filter(one -> key(one).equals(member(change, "line")))
                .findFirst()
                .orElseThrow(() -> conflict("This line was removed in another window, or the page was read again."));
        Correction correction = Correction.of(page, line, text, "");
        if (line.checked() && !correction.removes() && correction.line().text().equals(line.text())) {
            return old;
        } else if (!line.text().equals(member(change, "was"))) {
            throw conflict("This line was changed in another window, to “" + line.text() + "”.");
        }
        return old.with(List.of(correction));
    }

    private JsonObject page(Shelf shelf, Shelf.Leaf leaf, Corrections corrections) throws IOException {
        StoredPage reading = leaf.result().reading(leaf.number());
        Page page = corrections.appliedTo(reading.page());
        Shelf.Book book = shelf.book(leaf.bookId());
        return Json.of(
                "summary",
                        Browsing.page(
                                shelf,
                                new Shelf.Leaf(leaf.bookId(), leaf.index(), leaf.chosen(), PageSummary.of(page))),
                "source", leaf.chosen().source(),
                "citation", leaf.result().description(leaf.number()).citation(),
                "index", leaf.index(),
                "count", book.leaves().size(),
                "previous",
                        leaf.index() > 0 ? book.leaves().get(leaf.index() - 1).id() : "",
                "next",
                        leaf.index() + 1 < book.leaves().size()
                                ? book.leaves().get(leaf.index() + 1).id()
                                : "",
                "width", page.width(),
                "height", page.height(),
                "language", page.language(),
                "obstacle", obstacle(leaf, reading),
                "revision", corrections.revision(),
                "canUndo", !corrections.active().isEmpty(),
                "lines", LineSlot.of(page).stream().map(Editing::line).toList());
    }

    private static JsonObject line(LineSlot slot) {
        JsonObject json = JsonResults.line(slot.line()).getAsJsonObject();
        json.addProperty("key", key(slot.line()));
        json.addProperty("angle", slot.line().angleDegrees());
        json.addProperty("region", slot.region());
        TableCell cell = slot.cell();
        json.addProperty("row", cell == null ? -1 : cell.row());
        return json;
    }

    /** Why a page cannot be corrected; empty if it can. */
    private String obstacle(Shelf.Leaf leaf, StoredPage reading) {
        if (options.readOnly()) {
            return "This collection is served read-only.";
        } else if (leaf.result().stores().isTemporary()) {
            return "These files are not in a folder of results. To correct them, run “ductus convert” on them and serve its output.";
        }
        return reading.kind() == StoredPage.Kind.UNPLACED || reading.page().width() == 0
                ? "The places of this page's words are unknown. To correct it, read its scan again with “--format json”."
                : "";
    }

    /** A line keeps its baseline and outline when it is corrected, and other lines come and go around it. */
    private static String key(Line line) {
        return JsonEdits.digest(line.baseline() + " " + line.outline());
    }

    private static String member(JsonObject change, String key) {
        return change.get(key) instanceof JsonPrimitive value ? value.getAsString() : "";
    }

    private static HttpResponseException conflict(String message) {
        return new HttpResponseException(409, message, Map.of());
    }
}
