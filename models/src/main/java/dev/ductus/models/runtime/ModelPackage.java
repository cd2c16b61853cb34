package dev.ductus.models.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Sha256;
import dev.ductus.document.format.FormatVersion;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A folder, zip or jar resource that holds {@code model.json} and the graphs it lists; see docs/reference/stored-formats.md. */
public final class ModelPackage {
    static final int FORMAT_VERSION = 1;

    private static final String MANIFEST = "model.json";
    private static final String SHIPPED_FOLDER = "/dev/ductus/models/";

    private final String name;
    private final Entries entries;
    private final JsonObject manifest;
    private final boolean shipped;

    private interface Entries {
        byte[] read(String entry) throws IOException;
    }

    /** Builds a model from a package's manifest. */
    public interface Loader<T> {
        T load(JsonObject manifest) throws IOException;
    }

    private ModelPackage(String name, boolean shipped, Entries entries) throws UnreadableException {
        this.name = name;
        this.entries = entries;
        this.shipped = shipped;
        try {
            manifest = JsonParser.parseString(new String(entries.read(MANIFEST), UTF_8))
                    .getAsJsonObject();
        } catch (NoSuchFileException e) {
            throw new UnreadableException(name, "not a model package: there is no " + MANIFEST + " in it");
        } catch (ZipException e) {
            throw new UnreadableException(name, "not a model package: neither a folder nor a zip");
        } catch (JsonParseException | IllegalStateException e) {
            throw new UnreadableException(name, MANIFEST + " is not a JSON object");
        } catch (IOException e) {
            throw new UnreadableException(name, e);
        }
    }

    /** A package that ships with Ductus: {@code survey}, {@code finder} or a recogniser. */
    public static ModelPackage shipped(String name) throws UnreadableException {
        return new ModelPackage(name, true, entry -> {
            try (InputStream in = ModelPackage.class.getResourceAsStream(SHIPPED_FOLDER + name + "/" + entry)) {
                if (in == null) {
                    throw new NoSuchFileException(entry);
                }
                return in.readAllBytes();
            }
        });
    }

    /** A package in a folder or a zip. */
    public static ModelPackage at(Path path) throws UnreadableException {

        if (Files.isDirectory(path)) {
            return new ModelPackage(path.toString(), false, entry -> Files.readAllBytes(path.resolve(entry)));
        }
        return new ModelPackage(path.toString(), false, entry -> {
            try (ZipFile zip = new ZipFile(path.toFile())) {
                // Zipping a folder puts the entries one level down.
                ZipEntry found = zip.stream()
                        .filter(e -> ("/" + e.getName()).endsWith("/" + entry))
                        .findFirst()
                        .orElseThrow(() -> new NoSuchFileException(entry));
                return zip.getInputStream(found).readAllBytes();
            }
        });
    }

    /** The package's kind, once its version has been checked. It must be one of those wanted. */
    public String kind(List<String> wanted) throws UnreadableException {
        try {
            FormatVersion.check("package", field(manifest, "formatVersion").getAsInt(), FORMAT_VERSION);
            String found = field(manifest, "kind").getAsString();
            if (!wanted.contains(found)) {
                throw new IOException("the package holds a " + found + " model, where a " + String.join(" or ", wanted)
                        + " model is needed");
            }
            return found;
        } catch (IOException | RuntimeException e) {
            throw new UnreadableException(name, e);
        }
    }

    /** Describes the package in one line, after checking every graph against its checksum. */
    public String describe(List<String> knownKinds) throws UnreadableException {
        String kind = kind(knownKinds);
        return load(kind, all -> {
            for (JsonElement graph :
                    field(all, "graphs").getAsJsonObject().asMap().values()) {
                checked(graph);
            }
            List<String> facts = new ArrayList<>(List.of("kind " + kind));
            if (all.has("alphabet")) {
                facts.add(field(all, "alphabet").getAsString().codePoints().count() + " characters");
            }
            if (all.has("training")) {
                facts.add("trained for " + field(field(all, "training"), "minutes") + " minutes");
            }
            if (all.has("licence")) {
                facts.add("licence " + field(all, "licence").getAsString());
            }
            return String.join(", ", facts);
        });
    }

    /** Checks the package's kind and loads it. Any fault in the manifest becomes an error that names the package. */
    public <T> T load(String kind, Loader<T> loader) throws UnreadableException {
        kind(List.of(kind));
        try {
            return loader.load(manifest);
        } catch (IOException | RuntimeException e) {
            throw new UnreadableException(name, e);
        }
    }

    /** The package's name and version, as a result records them. The manifest has the digest of every other file. */
    public String identity() {
        return Sha256.versioned(
                String.valueOf(Path.of(name).toAbsolutePath().normalize().getFileName()),
                manifest.toString().getBytes(UTF_8));
    }

    /** A copy of the package's {@code model.json}. */
    public JsonObject manifest() {
        return manifest.deepCopy();
    }

    public boolean hasGraphs(String prefix) throws IOException {
        return field(manifest, "graphs").getAsJsonObject().has(prefix + "int8");
    }

    /** The bytes of a graph, by its key in the manifest. */
    public byte[] graph(String key) throws IOException {
        return checked(field(field(manifest, "graphs"), key));
    }

    /** The words that the package favours, such as a collection's names, with white space between them. */
    public String words() throws UnreadableException {
        try {
            return manifest.has("words") ? new String(checked(manifest.get("words")), UTF_8) : "";
        } catch (IOException | RuntimeException e) {
            throw new UnreadableException(name, e);
        }
    }

    public Network network(Device device) throws IOException {
        return network("", device);
    }

    /**
     * Opens several graphs, which a package tells apart by prefixes of their names. If one fails to load, none stays
     * open.
     */
    public List<Network> networks(Device device, String... prefixes) throws IOException {
        List<Network> networks = new ArrayList<>();
        try {
            for (String prefix : prefixes) {
                networks.add(
                        network(prefix, List.of("step-", "read-").contains(prefix) ? device.forAnyShape() : device));
            }
        } catch (IOException | RuntimeException e) {
            networks.forEach(Network::close);
            throw e;
        }
        return networks;
    }

    /**
     * A shipped graph loads when it first runs, and tests check its checksum. A user's graph is checked and loaded at
     * once.
     */
    private Network network(String prefix, Device device) throws IOException {
        JsonElement graph = field(field(manifest, "graphs"), prefix + device.precision());
        String file = field(graph, "file").getAsString();
        String name = prefix + field(manifest, "kind").getAsString();
        if (shipped) {
            return new Network(name, () -> entries.read(file), device);
        }
        Network network = new Network(name, () -> checked(graph), device);
        network.load();
        return network;
    }

    private byte[] checked(JsonElement graph) throws IOException {
        String file = field(graph, "file").getAsString();
        if (!file.matches("\\w[\\w.-]*")) {
            throw new IOException(MANIFEST + " names a graph outside the package: " + file);
        }
        byte[] bytes;
        try {
            bytes = entries.read(file);
        } catch (NoSuchFileException e) {
            throw new IOException(file + " is missing from the package", e);
        }
        if (!Sha256.of(bytes).equals(field(graph, "sha256").getAsString())) {
            throw new IOException(file + " does not match its checksum; the package is damaged");
        }
        return bytes;
    }

    /** A value of {@code model.json} that must be present. */
    public static JsonElement field(JsonElement object, String key) throws IOException {
        JsonElement value = object.getAsJsonObject().get(key);
        if (value == null) {
            throw new IOException(MANIFEST + " lacks \"" + key + "\"");
        }
        return value;
    }
}
