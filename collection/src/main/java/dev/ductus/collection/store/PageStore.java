package dev.ductus.collection.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.JsonResults;
import dev.ductus.document.geometry.WordPlacer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** The readings of a folder, a file for each page, named by the page's scan. Any number of threads may share one. */
public record PageStore(Storage storage) {

    private static final int FORMAT_VERSION = 1;

    /** A file that is damaged counts as missing, since the page can be read again. */
    public Optional<StoredPage> get(ScanRef scan, int number) throws IOException {
        String name = name(scan, number);
        Optional<byte[]> bytes = storage.read(name);
        if (bytes.isEmpty()) {
            return Optional.empty();
        }
        try (Reader in = new InputStreamReader(new GZIPInputStream(new ByteArrayInputStream(bytes.get())), UTF_8)) {
            JsonObject json = JsonParser.parseReader(in).getAsJsonObject();
            StoredJson.checkVersion(storage, name, json, FORMAT_VERSION);
            return Optional.of(new StoredPage(
                    JsonResults.page(json.get("page")),
                    StoredPage.Kind.valueOf(json.get("kind").getAsString().toUpperCase(Locale.ROOT)),
                    json.get("stamp").getAsString(),
                    Set.copyOf(WordPlacer.tokens(json.get("earlierLines").getAsString()))));
        } catch (UnreadableException e) {
            throw e;
        } catch (IOException | RuntimeException damaged) {
            return Optional.empty();
        }
    }

    /** Stores a page in place of the one that is there. A page that failed never replaces one that did not. */
    public void put(ScanRef scan, StoredPage fresh) throws IOException {
        Optional<StoredPage> old = get(scan, fresh.page().number());
        if (fresh.page().origin() == Page.Origin.FAILED
                && old.filter(any -> any.page().origin() != Page.Origin.FAILED).isPresent()) {
            return;
        }
        Set<String> earlier = new TreeSet<>(fresh.earlierLines());
        old.map(StoredPage::knownLines).ifPresent(earlier::addAll);

        JsonObject json = new JsonObject();
        json.addProperty("formatVersion", FORMAT_VERSION);
        json.addProperty("kind", fresh.kind().name().toLowerCase(Locale.ROOT));
        json.addProperty("stamp", fresh.stamp());
        json.addProperty("earlierLines", String.join(" ", earlier));
        json.add("page", JsonResults.page(fresh.page()));
        String name = name(scan, fresh.page().number());
        StoredJson.write(storage, name, out -> {
            GZIPOutputStream packed = new GZIPOutputStream(out);
            packed.write(json.toString().getBytes(UTF_8));
            packed.finish();
        });
    }

    private static String name(ScanRef scan, int number) {
        String id = scan.id();
        return ".ductus/pages/" + id.substring(id.length() - 2) + "/" + id + "." + number + ".json.gz";
    }
}
