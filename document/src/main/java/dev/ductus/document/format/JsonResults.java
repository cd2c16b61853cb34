package dev.ductus.document.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSyntaxException;
import com.google.gson.stream.JsonWriter;
import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.LeftOutLine;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Provenance;
import dev.ductus.document.Reading;
import dev.ductus.document.Region;
import dev.ductus.document.TableCell;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.Word;
import dev.ductus.document.input.TextFiles;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Writes and reads the versioned JSON that holds a whole result. The keys are literals, so that renaming a Java member
 * cannot change the format.
 */
public final class JsonResults {
    static final int FORMAT_VERSION = 1;

    /** Gson escapes {@code <}, so the output is safe inside a script element too. */
    private static final Gson GSON = new Gson();

    private JsonResults() {}

    /**
     * A result as a file holds it.
     *
     * @param scanDigest empty if the file does not say
     * @param asWritten for each page, the {@linkplain JsonEdits#digest digests} of its lines before any edit; empty in the
     *     files of releases before 0.3
     */
    public record Stored(Document document, String scanDigest, Map<Integer, Set<String>> asWritten) {}

    static void write(Document document, String scanDigest, Writer out) throws IOException {
        JsonWriter json = GSON.newJsonWriter(out);
        json.beginObject().name("formatVersion").value(FORMAT_VERSION);
        json.name("generator").value("Ductus " + Formats.VERSION);
        json.name("source").value(document.name());
        if (!scanDigest.isEmpty()) {
            json.name("sha256").value(scanDigest);
        }
        JsonObject digests = new JsonObject();
        json.name("pages").beginArray();
        for (Page page : document.pages()) {
            GSON.getAdapter(JsonElement.class).write(json, page(page));
            digests.addProperty(
                    Integer.toString(page.number()),
                    page.lines().stream()
                            .map(line -> JsonEdits.digest(line.text()))
                            .collect(Collectors.joining(" ")));
        }
        GSON.getAdapter(JsonElement.class).write(json.endArray().name("lineDigests"), digests);
        json.endObject();
        out.write("\n");
    }

    /** Reads a result, with any edits. The document's source is assumed to lie beside the file. */
    public static Document read(Path file) throws UnreadableException {
        return parse(file, TextFiles.read(file, UTF_8)).document();
    }

    public static Stored parse(Path file, String text) throws UnreadableException {
        try {
            JsonObject json = JsonParser.parseString(text).getAsJsonObject();
            FormatVersion.check("result", get(json, "formatVersion").getAsInt(), FORMAT_VERSION);
            Map<Integer, Set<String>> asWritten = new HashMap<>();
            Objects.requireNonNullElseGet(json.getAsJsonObject("lineDigests"), JsonObject::new)
                    .asMap()
                    .forEach((number, digests) -> asWritten.put(
                            Integer.valueOf(number),
                            Set.copyOf(List.of(digests.getAsString().split(" ", -1)))));
            return new Stored(
                    new Document(
                            file.resolveSibling(
                                    Path.of(get(json, "source").getAsString()).getFileName()),
                            list(json, "pages", page -> edited(page, asWritten))),
                    json.has("sha256") ? get(json, "sha256").getAsString() : "",
                    asWritten);
        } catch (IOException e) {
            throw new UnreadableException(file, e);
        } catch (JsonSyntaxException e) {
            throw new UnreadableException(file, "not a Ductus result: it is not JSON, or is cut short");
        } catch (RuntimeException e) {
            throw new UnreadableException(file, "not a Ductus result: " + UnreadableException.describe(e));
        }
    }

    private static Page edited(JsonElement json, Map<Integer, Set<String>> asWritten) {
        Page page = page(json);
        List<String> texts = list(json, "regions", region -> list(region, "lines", JsonResults::wholeText)).stream()
                .flatMap(List::stream)
                .toList();
        return JsonEdits.applied(page, texts, asWritten.get(page.number()));
    }

    private static String wholeText(JsonElement line) {
        return line.getAsJsonObject().has("text")
                ? get(line, "text").getAsString()
                : line(line).text();
    }

    /** The result that a line of an HTML view holds, if it is that line. */
    public static Optional<Stored> ofView(Path file, String line) throws UnreadableException {
        return line.startsWith(HtmlView.RESULT_START)
                ? Optional.of(parse(file, line.substring(HtmlView.RESULT_START.length())))
                : Optional.empty();
    }

    public static JsonElement page(Page page) {
        JsonObject json = new JsonObject();
        json.addProperty("number", page.number());
        json.addProperty("origin", page.origin().name().toLowerCase(Locale.ROOT));
        json.addProperty("width", page.width());
        json.addProperty("height", page.height());
        json.addProperty("dpi", page.dpi());
        json.addProperty("rotation", page.rotationDegrees());
        json.addProperty("skew", page.skewDegrees());
        json.addProperty("language", page.language());
        if (page.provenance().isKnown()) {
            json.add("provenance", provenance(page.provenance()));
        }
        json.add("problems", array(page.problems(), JsonPrimitive::new));
        json.add("regions", array(page.regions(), JsonResults::region));
        if (!page.leftOut().isEmpty()) {
            json.add("leftOut", array(page.leftOut(), JsonResults::leftOut));
        }
        return json;
    }

    public static Page page(JsonElement json) {
        return new Page(
                get(json, "number").getAsInt(),
                Page.Origin.valueOf(get(json, "origin").getAsString().toUpperCase(Locale.ROOT)),
                get(json, "width").getAsInt(),
                get(json, "height").getAsInt(),
                get(json, "dpi").getAsDouble(),
                get(json, "rotation").getAsInt(),
                get(json, "skew").getAsDouble(),
                get(json, "language").getAsString(),
                list(json, "regions", JsonResults::region),
                list(json, "problems", JsonElement::getAsString),
                json.getAsJsonObject().has("provenance") ? provenance(get(json, "provenance")) : Provenance.UNKNOWN,
                json.getAsJsonObject().has("leftOut") ? list(json, "leftOut", JsonResults::leftOut) : List.of());
    }

    private static JsonElement provenance(Provenance provenance) {
        JsonObject json = new JsonObject();
        json.addProperty("recogniser", provenance.recogniser());
        json.addProperty("languageModel", provenance.languageModel());
        JsonObject settings = new JsonObject();
        provenance.settings().forEach(settings::addProperty);
        json.add("settings", settings);
        return json;
    }

    private static Provenance provenance(JsonElement json) {
        return new Provenance(
                get(json, "recogniser").getAsString(),
                get(json, "languageModel").getAsString(),
                get(json, "settings").getAsJsonObject().entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, entry -> entry.getValue().getAsString())));
    }

    private static JsonElement region(Region region) {
        JsonObject json = new JsonObject();
        json.add("box", box(region.box()));
        json.add("lines", array(region.lines(), JsonResults::line));
        if (region.isTable()) {
            json.add(
                    "cells",
                    array(region.cells(), cell -> array(List.of(cell.row(), cell.column()), JsonPrimitive::new)));
        }
        return json;
    }

    private static Region region(JsonElement json) {
        return new Region(
                list(json, "lines", JsonResults::line),
                json.getAsJsonObject().has("cells")
                        ? list(json, "cells", pair -> new TableCell(item(pair, 0), item(pair, 1)))
                        : List.of());
    }

    public static JsonElement line(Line line) {
        JsonObject json = new JsonObject();
        json.addProperty("text", line.text());
        json.add("box", box(line.box()));
        json.add("baseline", points(line.baseline()));
        json.add("outline", points(line.outline()));
        json.addProperty("printed", line.printed());
        if (line.probability() < 1) {
            json.addProperty("kind", line.printed() ? "print" : "handwriting");
            json.addProperty("probability", line.probability());
        }
        if (line.checked()) {
            json.addProperty("checked", true);
        }
        json.add("words", array(line.words(), JsonResults::word));
        return json;
    }

    public static Line line(JsonElement json) {
        Function<JsonElement, Point> point = pair -> new Point(item(pair, 0), item(pair, 1));
        return new Line(
                list(json, "words", JsonResults::word),
                list(json, "baseline", point),
                list(json, "outline", point),
                json.getAsJsonObject().has("printed") && get(json, "printed").getAsBoolean(),
                json.getAsJsonObject().has("checked") && get(json, "checked").getAsBoolean(),
                json.getAsJsonObject().has("probability")
                        ? get(json, "probability").getAsDouble()
                        : 1);
    }

    private static JsonElement leftOut(LeftOutLine line) {
        JsonObject json = new JsonObject();
        json.addProperty("kind", line.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'));
        json.addProperty("probability", line.probability());
        json.addProperty("text", line.text());
        json.add("box", box(line.box()));
        json.add("baseline", points(line.baseline()));
        return json;
    }

    private static LeftOutLine leftOut(JsonElement json) {
        return new LeftOutLine(
                LeftOutLine.Kind.valueOf(
                        get(json, "kind").getAsString().toUpperCase(Locale.ROOT).replace('-', '_')),
                get(json, "probability").getAsDouble(),
                get(json, "text").getAsString(),
                box(get(json, "box")),
                list(json, "baseline", pair -> new Point(item(pair, 0), item(pair, 1))));
    }

    private static JsonElement word(Word word) {
        JsonObject json = new JsonObject();
        json.addProperty("text", word.text());
        json.add("box", box(word.box()));
        json.addProperty("confidence", word.confidence());
        json.add("alternatives", array(word.alternatives(), reading -> {
            JsonObject other = new JsonObject();
            other.addProperty("text", reading.text());
            other.addProperty("probability", reading.probability());
            return other;
        }));
        if (!word.characters().isEmpty()) {
            json.add("characters", array(word.characters(), JsonResults::box));
        }
        return json;
    }

    private static Word word(JsonElement json) {
        return new Word(
                get(json, "text").getAsString(),
                box(get(json, "box")),
                get(json, "confidence").getAsDouble(),
                list(
                        json,
                        "alternatives",
                        other -> new Reading(
                                get(other, "text").getAsString(),
                                get(other, "probability").getAsDouble())),
                json.getAsJsonObject().has("characters") ? list(json, "characters", JsonResults::box) : List.of());
    }

    private static Box box(JsonElement json) {
        return new Box(item(json, 0), item(json, 1), item(json, 2), item(json, 3));
    }

    private static JsonElement box(Box box) {
        return array(List.of(box.x(), box.y(), box.width(), box.height()), JsonPrimitive::new);
    }

    private static JsonElement points(List<Point> points) {
        return array(points, point -> array(List.of(Math.round(point.x()), Math.round(point.y())), JsonPrimitive::new));
    }

    private static <T> JsonArray array(List<T> items, Function<T, JsonElement> toJson) {
        JsonArray array = new JsonArray();
        items.forEach(item -> array.add(toJson.apply(item)));
        return array;
    }

    private static <T> List<T> list(JsonElement object, String key, Function<JsonElement, T> fromJson) {
        return get(object, key).getAsJsonArray().asList().stream().map(fromJson).toList();
    }

    private static int item(JsonElement array, int index) {
        return array.getAsJsonArray().get(index).getAsInt();
    }

    private static JsonElement get(JsonElement object, String key) {
        JsonElement value = object.getAsJsonObject().get(key);
        if (value == null) {
            throw new JsonParseException("\"" + key + "\" is missing");
        }
        return value;
    }
}
