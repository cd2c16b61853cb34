package dev.ductus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The record in an output folder of which input each name belongs to, and which are done; see docs/reference/stored-formats.md. */
final class Ledger {
    static final String FILE_NAME = ".ductus-ledger.jsonl";

    private static final int FORMAT_VERSION = 1;
    private static final Gson GSON = new Gson();

    private final Path file;
    private final Map<String, Entry> byInput = new HashMap<>();

    /**
     * One input's results.
     *
     * @param name what its files are called, below the output folder and without endings
     * @param stamp a digest of the input's size and time and of the settings; empty while it is not done
     * @param files the files that were written, below the output folder
     */
    record Entry(int formatVersion, String input, String name, String stamp, List<String> files) {}

    Ledger(Path folder) throws IOException {
        file = folder.resolve(FILE_NAME);
        if (Files.exists(file)) {
            new String(Files.readAllBytes(file), UTF_8).lines().forEach(this::parseEntry);
        }
    }

    Collection<Entry> entries() {
        return byInput.values();
    }

    Optional<Entry> of(Input input) {
        return Optional.ofNullable(byInput.get(input.absolute().toString()));
    }

    synchronized void append(Input input, String name, String stamp, List<String> files) throws IOException {
        // The line end comes first, so that a line which a crash cut short spoils no other.
        Files.writeString(
                file,
                "\n" + GSON.toJson(new Entry(FORMAT_VERSION, input.absolute().toString(), name, stamp, files)),
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
    }

    private void parseEntry(String line) {
        try {
            Entry entry = GSON.fromJson(line, Entry.class);
            if (entry != null && entry.formatVersion() == FORMAT_VERSION) {
                byInput.put(entry.input(), entry);
            }
        } catch (JsonParseException cutShort) {
            // A line that was cut short is ignored, so its input is read again.
        }
    }
}
