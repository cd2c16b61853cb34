package dev.ductus.learning.adaptation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.ductus.document.common.Sha256;
import dev.ductus.models.runtime.ModelPackage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** Puts a model package together from the graphs of others, and writes it. */
final class AdaptedPackage {
    static final String MANIFEST = "model.json";
    private static final List<String> PRECISIONS = List.of("float", "int8");

    private final Path out;
    private final JsonObject manifest;

    /** Begins with the manifest of a package, and none of its files. */
    AdaptedPackage(ModelPackage source, Path out) {
        this.out = out;
        manifest = source.manifest();
        manifest.add("graphs", new JsonObject());
        manifest.remove("words");
    }

    /** Copies a package's graphs from one prefix to another. */
    void copyGraphs(ModelPackage source, String from, String to) throws IOException {
        for (String precision : PRECISIONS) {
            addGraph(to + precision, source.graph(from + precision));
        }
    }

    void addGraphs(ModelPackage source, Adapter adapter) throws IOException {
        for (String precision : PRECISIONS) {
            addGraph(precision, new LineGraph(source.graph(precision)).with(adapter));
        }
    }

    void addWords(String words) throws IOException {
        if (!words.isBlank()) {
            manifest.add("words", file("words.txt", words.getBytes(UTF_8)));
        }
    }

    void set(String key, JsonElement value) {
        manifest.add(key, value);
    }

    /** Writes the manifest, without which the folder is not a package. */
    void finish(WorkFolder work) throws IOException {
        String json = new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(manifest) + "\n";
        Files.move(
                Files.writeString(work.resolve(MANIFEST), json), out.resolve(MANIFEST), StandardCopyOption.ATOMIC_MOVE);
    }

    private void addGraph(String key, byte[] graph) throws IOException {
        manifest.getAsJsonObject("graphs").add(key, file(key + ".onnx", graph));
    }

    private JsonObject file(String name, byte[] bytes) throws IOException {
        Files.write(out.resolve(name), bytes);
        JsonObject entry = new JsonObject();
        entry.addProperty("file", name);
        entry.addProperty("sha256", Sha256.of(bytes));
        return entry;
    }
}
