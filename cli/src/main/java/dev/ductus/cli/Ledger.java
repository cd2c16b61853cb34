package dev.ductus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import dev.ductus.document.UnreadableException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The record in an output folder of each input's results, and of which are done; see docs/reference/stored-formats.md. */
final class Ledger {
    static final String FILE_NAME = ".ductus-ledger.jsonl";
    private static final int FORMAT_VERSION = 1;
    private static final Gson GSON = new Gson();

    private final Path file;
    private final Map<String, Entry> byInput = new HashMap<>();
    private final Map<String, List<String>> digests = new HashMap<>();

    /**
     * One input's results.
     *
     * @param input its absolute path, or its URI if the path is not valid text
     * @param name what its files are called, below the output folder and without endings
     * @param stamp a digest of the input's size and time and of the settings; empty while it is not done
     * @param files its files, below the output folder
     * @param digests for some of those files, the digests of the contents that Ductus has given it
     */
    record Entry(
            int formatVersion,
            String input,
            String name,
            String stamp,
            List<String> files,
            @Nullable Map<String, List<String>> digests) {
        boolean inputExists() {
            try {
                return Files.exists(input.startsWith("file:") ? Path.of(URI.create(input)) : Path.of(input));
            } catch (IllegalArgumentException notAPath) {
                return false;
            }
        }
    }

    Ledger(Path folder) throws IOException {
        file = folder.resolve(FILE_NAME);
        if (Files.exists(file)) {
            new String(Files.readAllBytes(file), UTF_8).lines().forEach(this::parseEntry);
        }
    }

    Collection<Entry> entries() {
        return byInput.values();
    }

    Optional<Entry> of(Path input) {
        return Optional.ofNullable(byInput.get(key(input)));
    }

    /** The digests that a file has if it is still as Ductus wrote it. */
    List<String> digestsOf(String result) {
        return digests.getOrDefault(result, List.of());
    }

    synchronized void append(
            Path input, String name, String stamp, List<String> files, Map<String, List<String>> written)
            throws IOException {
        try {
            // The line end comes first, so that a line which a crash cut short spoils no other.
            Files.writeString(
                    file,
                    "\n" + GSON.toJson(new Entry(FORMAT_VERSION, key(input), name, stamp, files, written)),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new IOException(file + " was not written: " + UnreadableException.describe(e), e);
        }
    }

    private static String key(Path input) {
        String path = Input.absolute(input).toString();
        return path.contains("\uFFFD") ? Input.absolute(input).toUri().toString() : path;
    }

    private void parseEntry(String line) {
        try {
            Entry entry = GSON.fromJson(line, Entry.class);
            if (entry != null && entry.formatVersion() == FORMAT_VERSION && isWhole(entry)) {
                byInput.put(entry.input(), entry);
                digests.putAll(Objects.requireNonNullElse(entry.digests(), Map.of()));
            }
        } catch (JsonParseException cutShort) {
            // A line that was cut short is ignored, so its input is read again.
        }
    }

    private static boolean isWhole(Entry entry) {
        return Stream.of(entry.input(), entry.name(), entry.stamp(), entry.files())
                        .allMatch(Objects::nonNull)
                && (entry.digests() == null || entry.digests().values().stream().allMatch(Objects::nonNull))
                && Stream.concat(Stream.of(entry.name()), entry.files().stream())
                        .allMatch(Ledger::liesInTheFolder);
    }

    private static boolean liesInTheFolder(@Nullable String name) {
        try {
            return name != null
                    && Path.of(name).getRoot() == null
                    && !Path.of(name).normalize().startsWith("..");
        } catch (InvalidPathException e) {
            return false;
        }
    }
}
