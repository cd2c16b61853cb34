package dev.ductus.collection.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.ductus.document.common.Sha256;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** The records of a folder, a file for each, so that any number of tasks can write at once. */
public record RecordStore(Storage storage) {

    public static final String FOLDER = ".ductus/records";

    private static final int FORMAT_VERSION = 1;
    private static final Gson GSON = new Gson();

    /** All records. {@code damaged} hears of each that is left out. */
    public List<ResultRecord> all(Consumer<String> damaged) throws IOException {
        try {
            return storage.list(FOLDER, 2).parallelStream()
                    .filter(file -> file.endsWith(".json") && !file.contains("/._"))
                    .flatMap(file -> load(file, damaged).stream())
                    .toList();
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    public Optional<ResultRecord> get(String name) {
        return load(fileOf(name), damaged -> {});
    }

    public void save(ResultRecord record) throws NotWrittenException {
        StoredJson.write(storage, fileOf(record.name()), Content.of(toJson(record)));
    }

    public void delete(ResultRecord record) throws IOException {
        storage.delete(fileOf(record.name()));
    }

    private static String toJson(ResultRecord record) {
        JsonObject json = GSON.toJsonTree(record).getAsJsonObject();
        json.addProperty("formatVersion", FORMAT_VERSION);
        return json.toString();
    }

    private Optional<ResultRecord> load(String file, Consumer<String> damaged) {
        try {
            Optional<byte[]> bytes = storage.read(file);
            if (bytes.isEmpty()) {
                return Optional.empty();
            }
            JsonObject json =
                    JsonParser.parseString(new String(bytes.get(), UTF_8)).getAsJsonObject();
            StoredJson.checkVersion(storage, file, json, FORMAT_VERSION);
            return Optional.of(GSON.fromJson(json, ResultRecord.class));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (RuntimeException e) {
            damaged.accept(storage.describe(file) + " is damaged; delete it, and read its scan again");
            return Optional.empty();
        }
    }

    private static String fileOf(String name) {
        String digest = Sha256.of(name.getBytes(UTF_8));
        return FOLDER + "/" + digest.substring(0, 2) + "/" + digest.substring(2, 32) + ".json";
    }
}
