package dev.ductus.collection.correction;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dev.ductus.collection.store.Content;
import dev.ductus.collection.store.ScanRef;
import dev.ductus.collection.store.Storage;
import dev.ductus.collection.store.StoredJson;
import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.IgnoredNames;
import dev.ductus.document.format.JsonResults;
import dev.ductus.document.geometry.WordPlacer;
import dev.ductus.document.input.TextFiles;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The corrections of a folder, a visible file for each page, named by the page's scan. */
public record CorrectionStore(Storage storage) {

    private static final int FORMAT_VERSION = 1;
    private static final int ID_LENGTH = 20;
    private static final Pattern NAME = Pattern.compile(".*/(\\w{" + ID_LENGTH + "})\\.p([0-9]{4,9})\\.json");

    /** Changes the corrections of a page. It may refuse, by an exception. */
    public interface Change {
        Corrections apply(Corrections current) throws IOException;
    }

    /** Which pages have corrections, and the state of each one's file. */
    public record Listing(Map<String, SortedMap<Integer, String>> states) {

        public Set<Integer> pages(ScanRef scan) {
            return of(scan).keySet();
        }

        /** A text that changes with every change to a scan's corrections. */
        public String state(ScanRef scan) {
            return of(scan).toString();
        }

        private Map<Integer, String> of(ScanRef scan) {
            return states.getOrDefault(shortId(scan), Collections.emptySortedMap());
        }
    }

    public Listing list() throws IOException {
        Map<String, SortedMap<Integer, String>> states = new HashMap<>();
        for (String file : storage.list(IgnoredNames.CORRECTIONS, 1)) {
            Matcher name = NAME.matcher(file);
            if (name.matches()) {
                states.computeIfAbsent(name.group(1), unseen -> new TreeMap<>())
                        .put(Integer.valueOf(name.group(2)), storage.state(file).orElse(""));
            }
        }
        return new Listing(states);
    }

    /** As {@link Listing#state}, for some pages of one scan. */
    public String state(ScanRef scan, Collection<Integer> pages) throws IOException {
        SortedMap<Integer, String> states = new TreeMap<>();
        for (int page : pages) {
            storage.state(name(scan, page)).ifPresent(state -> states.put(page, state));
        }
        return states.toString();
    }

    /** A damaged file is an error, so that nothing is written without its corrections or over them. */
    public Corrections get(ScanRef scan, int page) throws IOException {
        String name = name(scan, page);
        Optional<byte[]> bytes = storage.read(name);
        if (bytes.isEmpty()) {
            return Corrections.NONE;
        }
        try {
            JsonObject json = JsonParser.parseString(TextFiles.decode(Path.of(name), bytes.get(), UTF_8))
                    .getAsJsonObject();
            StoredJson.checkVersion(storage, name, json, FORMAT_VERSION);
            return new Corrections(json.getAsJsonArray("corrections").asList().stream()
                    .map(one -> correction(one.getAsJsonObject()))
                    .toList());
        } catch (RuntimeException e) {
            throw new UnreadableException(
                    storage.describe(name),
                    "the corrections of " + scan.name() + ", page " + page
                            + " are damaged; mend the file or move it away");
        }
    }

    /** Changes a page's corrections durably, while no other process or thread can. Returns them as they then are. */
    public Corrections update(ScanRef scan, int page, Change change) throws IOException {
        Closeable lock = storage.lock(".ductus/corrections.lock", () -> {});
        try (lock) {
            Corrections old = get(scan, page);
            Corrections changed = change.apply(old);
            if (!changed.equals(old)) {
                StoredJson.write(storage, name(scan, page), Content.of(text(scan, page, changed)));
            }
            return changed;
        }
    }

    public String describe(ScanRef scan, int page) {
        return storage.describe(name(scan, page));
    }

    /** Each correction has a line of its own, for people and for version control. */
    private static String text(ScanRef scan, int page, Corrections corrections) {
        return "{\"formatVersion\": " + FORMAT_VERSION + ", \"scan\": " + new JsonPrimitive(scan.name())
                + ", \"scanId\": \"" + scan.id() + "\", \"page\": " + page + ", \"corrections\": [\n"
                + corrections.history().stream()
                        .map(one -> json(one).toString())
                        .collect(Collectors.joining(",\n"))
                + "\n]}\n";
    }

    private static JsonObject json(Correction correction) {
        JsonObject json = new JsonObject();
        json.addProperty("time", correction.time().toString());
        json.addProperty("action", correction.removes() ? "remove" : "text");
        json.addProperty("undone", correction.undone());
        json.addProperty("from", correction.from());
        json.addProperty("width", correction.frame().width());
        json.addProperty("height", correction.frame().height());
        json.add("line", JsonResults.line(correction.line()));
        return json;
    }

    private static Correction correction(JsonObject json) {
        Box frame =
                new Box(0, 0, json.get("width").getAsInt(), json.get("height").getAsInt());
        Line line = JsonResults.line(json.get("line"));
        String text = json.getAsJsonObject("line").get("text").getAsString();
        return new Correction(
                text.equals(line.text()) ? line : WordPlacer.checked(line, text, frame),
                json.get("action").getAsString().equals("remove"),
                frame,
                Instant.parse(json.get("time").getAsString()),
                json.get("from").getAsString(),
                json.get("undone").getAsBoolean());
    }

    private static String name(ScanRef scan, int page) {
        return String.format(Locale.ROOT, "%s/%s.p%04d.json", IgnoredNames.CORRECTIONS, shortId(scan), page);
    }

    private static String shortId(ScanRef scan) {
        return scan.id().substring(0, ID_LENGTH);
    }
}
