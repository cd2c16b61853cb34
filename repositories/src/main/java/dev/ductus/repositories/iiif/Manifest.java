package dev.ductus.repositories.iiif;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.input.Description;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A manifest of version 2 or 3, and the copy of it that links the text. */
public final class Manifest {
    private static final Gson GSON = new GsonBuilder()
            .setPrettyPrinting()
            .disableHtmlEscaping()
            .serializeNulls()
            .create();
    private static final String CONTEXT = "http://iiif.io/api/presentation/%d/context.json";

    private final Node root;
    private final boolean isVersion3;

    private Manifest(Node root) {
        this.root = root;
        isVersion3 = !root.first("sequences").exists();
    }

    public static Manifest read(Path file) throws IOException {
        Manifest manifest = new Manifest(Node.read(file));
        if (manifest.root.type().equals("Collection")) {
            throw new IOException("it is a collection; give each of its manifests in turn");
        } else if (manifest.canvases().isEmpty()) {
            throw new IOException("it is not a IIIF manifest of version 2 or 3 with canvases");
        }
        return manifest;
    }

    public List<Canvas> canvases() {
        List<Node> nodes =
                isVersion3 ? root.all("items") : root.first("sequences").all("canvases");
        return IntStream.range(0, nodes.size())
                .mapToObj(i -> new Canvas(i + 1, nodes.get(i)))
                .toList();
    }

    /** What the manifest says of a canvas and of the whole. */
    public Description describe(Canvas canvas) {
        String date = metadata("dat(e|um|ierung|ation)|created|published");
        return new Description(
                root.first("label").words(),
                metadata("shelf ?mark|call number|classmark|signatur|cote|segnatura"),
                date.isEmpty() ? root.first("navDate").text().replaceFirst("T.*", "") : date,
                canvas.node.first("label").words(),
                canvas.imageUrl());
    }

    private String metadata(String labels) {
        return root.all("metadata").stream()
                .filter(entry -> entry.first("label").words().matches("(?is)(" + labels + ").*"))
                .map(entry -> entry.first("value").words())
                .findFirst()
                .orElse("");
    }

    /** A canvas's lines as annotations, for the file that is served at {@code url}. */
    public byte[] annotations(Canvas canvas, Page page, String url) {
        JsonArray items = new JsonArray();
        for (Line line : page.lines()) {
            Box box = line.box();
            String id = url + "#line-" + (items.size() + 1);
            String target = canvas.id() + "#xywh=" + box.x() + "," + box.y() + "," + box.width() + "," + box.height();
            JsonObject body = isVersion3
                    ? object("type", "TextualBody", "format", "text/plain", "value", line.text())
                    : object("@type", "cnt:ContentAsText", "format", "text/plain", "chars", line.text());
            if (!page.language().isEmpty()) {
                body.addProperty("language", page.language());
            }
            items.add(
                    isVersion3
                            ? object(
                                    "id",
                                    id,
                                    "type",
                                    "Annotation",
                                    "motivation",
                                    "supplementing",
                                    "textGranularity",
                                    "line",
                                    "body",
                                    body,
                                    "target",
                                    target)
                            : object(
                                    "@id",
                                    id,
                                    "@type",
                                    "oa:Annotation",
                                    "motivation",
                                    "sc:painting",
                                    "resource",
                                    body,
                                    "on",
                                    target));
        }
        return bytes(
                isVersion3
                        ? object(
                                "@context",
                                List.of(
                                        "http://iiif.io/api/extension/text-granularity/context.json",
                                        CONTEXT.formatted(3)),
                                "id",
                                url,
                                "type",
                                "AnnotationPage",
                                "items",
                                items)
                        : object(
                                "@context",
                                CONTEXT.formatted(2),
                                "@id",
                                url,
                                "@type",
                                "sc:AnnotationList",
                                "resources",
                                items));
    }

    /** Links a canvas to its text. A viewer takes the first text that it knows, so the new links come first. */
    public void link(Canvas canvas, String altoUrl, String annotationsUrl) {
        String profile = "http://www.loc.gov/standards/alto/ns-v4#";
        String label = "Text recognised by Ductus";
        // Mirador's text overlay 0.3.8 stops at a valid page under "annotations", so version 3 has it under "seeAlso".
        prepend(
                canvas.node,
                isVersion3 ? "seeAlso" : "otherContent",
                isVersion3
                        ? object(
                                "id",
                                annotationsUrl,
                                "type",
                                "AnnotationPage",
                                "label",
                                Map.of("en", List.of(label)),
                                "format",
                                "application/ld+json")
                        : object("@id", annotationsUrl, "@type", "sc:AnnotationList", "label", label));
        prepend(
                canvas.node,
                "seeAlso",
                isVersion3
                        ? object(
                                "id",
                                altoUrl,
                                // Mirador's text overlay 0.3.8 looks for the key of version 2 alone.
                                "@id",
                                altoUrl,
                                "type",
                                "Dataset",
                                "label",
                                Map.of("en", List.of(label)),
                                "format",
                                "application/xml+alto",
                                "profile",
                                profile)
                        : object("@id", altoUrl, "label", label, "format", "application/xml+alto", "profile", profile));
    }

    /** The manifest with its links, as it is served at {@code url}. */
    public byte[] copy(String url) {
        root.json().getAsJsonObject().addProperty(isVersion3 ? "id" : "@id", url);
        return bytes(root.json());
    }

    private static void prepend(Node canvas, String key, JsonObject link) {
        JsonArray links = new JsonArray();
        links.add(link);
        canvas.all(key).stream()
                .filter(old -> !old.id().equals(new Node(link).id()))
                .forEach(old -> links.add(old.json()));
        canvas.json().getAsJsonObject().add(key, links);
    }

    /** An object of keys and values in turn. */
    private static JsonObject object(Object... members) {
        JsonObject object = new JsonObject();
        for (int i = 0; i < members.length; i += 2) {
            object.add(members[i].toString(), GSON.toJsonTree(members[i + 1]));
        }
        return object;
    }

    private static byte[] bytes(JsonElement json) {
        return (GSON.toJson(json) + "\n").getBytes(UTF_8);
    }
}
