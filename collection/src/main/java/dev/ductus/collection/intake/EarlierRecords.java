package dev.ductus.collection.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.ductus.collection.ResultNames;
import dev.ductus.collection.store.ResultRecord;
import dev.ductus.collection.store.ScanRef;
import dev.ductus.collection.store.Storage;
import dev.ductus.collection.store.StoredJson;
import dev.ductus.document.UnreadableException;
import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the records of the releases before 0.3: the ledger of the command line, and Spark's file for each input. */
final class EarlierRecords {

    static final String LEDGER = ".ductus-ledger.jsonl";
    static final String SPARK = ".ductus/done";

    private static final int FORMAT_VERSION = 1;
    private static final Gson GSON = new Gson();

    /**
     * One input's results.
     *
     * @param input its absolute path or URI; empty in Spark's records
     * @param stamp empty if the input was not done
     * @param digests for some of the files, the digests of the contents that Ductus had given it
     */
    record Entry(String input, String name, String stamp, List<String> files, Map<String, List<String>> digests) {}

    private EarlierRecords() {}

    static List<Entry> read(Storage storage) throws IOException {
        Map<String, Entry> byInput = new LinkedHashMap<>();
        Map<String, List<String>> digests = new HashMap<>();
        for (String line : new String(storage.read(LEDGER).orElse(new byte[0]), UTF_8)
                .lines()
                .toList()) {
            parse(storage, LEDGER, line, "", digests).ifPresent(entry -> byInput.put(entry.input(), entry));
        }
        for (String file : storage.list(SPARK, Integer.MAX_VALUE)) {
            String name = ResultNames.stem(file.substring(SPARK.length() + 1));
            parse(storage, file, new String(storage.read(file).orElseThrow(), UTF_8), name, digests)
                    .ifPresent(entry -> byInput.put(file, entry));
        }
        return List.copyOf(byInput.values());
    }

    /** A line that a crash cut short is left out, so its input is read again. The last digests of a file count. */
    private static Optional<Entry> parse(
            Storage storage, String file, String text, String name, Map<String, List<String>> digests)
            throws UnreadableException {
        try {
            JsonObject json = JsonParser.parseString(text).getAsJsonObject();
            StoredJson.checkVersion(storage, file, json, FORMAT_VERSION);
            Objects.requireNonNullElseGet(json.getAsJsonObject("digests"), JsonObject::new)
                    .asMap()
                    .forEach((result, listed) -> digests.put(result, List.of(GSON.fromJson(listed, String[].class))));
            Entry entry = new Entry(
                    name.isEmpty() ? json.get("input").getAsString() : "",
                    (name.isEmpty() ? json.get("name").getAsString() : name).replace(File.separatorChar, '/'),
                    json.get("stamp").getAsString(),
                    List.of(GSON.fromJson(json.get("files"), String[].class)),
                    digests);
            // A record refuses names outside its folder.
            Stream.concat(Stream.of(entry.name()), entry.files().stream())
                    .forEach(path -> ResultRecord.empty(path, ScanRef.NONE));
            return Optional.of(entry);
        } catch (RuntimeException cutShort) {
            return Optional.empty();
        }
    }
}
