package dev.ductus.models.pretrained;

import static dev.ductus.models.pretrained.JsonFile.isSet;
import static dev.ductus.models.pretrained.JsonFile.optional;
import static dev.ductus.models.pretrained.JsonFile.required;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.ductus.document.UnreadableException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A byte-level BPE tokenizer (Radford et al., 2019), from a {@code tokenizer.json}. It knows no special tokens, so what
 * is written on a page is only ever text.
 *
 * <p>The bytes of a token are held as a string with a character for each.
 */
public final class Tokenizer {
    static final String FILE = "tokenizer.json";

    private static final int BYTES = 256;

    /** The file writes the bytes that are not printable as the characters from 256 on. */
    private static final Map<Character, Character> BYTE_OF = byteOfEachCharacter();

    private final PreTokenizer splitter;
    private final Map<String, Integer> ids = new HashMap<>();
    private final Map<List<String>, Integer> mergeRanks = new HashMap<>();

    /** Whether a piece that is in the vocabulary is one token, whatever the merges would make of it. */
    private final boolean ignoresMerges;

    private Tokenizer(JsonObject json) throws IOException {
        JsonElement model = required(json, "model");
        String type = optional(model, "type").map(JsonElement::getAsString).orElse("BPE");
        if (!type.equals("BPE")) {
            throw new IOException("the tokenizer is \"" + type + "\", and Ductus runs only byte-level BPE");
        }
        splitter = new PreTokenizer(json);
        ignoresMerges = isSet(model, "ignore_merges");
        required(model, "vocab").getAsJsonObject().asMap().forEach((token, id) -> ids.put(bytes(token), id.getAsInt()));
        for (JsonElement added :
                optional(json, "added_tokens").orElseGet(JsonArray::new).getAsJsonArray()) {
            if (isSet(added, "special")) {
                ids.remove(bytes(required(added, "content").getAsString()));
            }
        }
        for (JsonElement merge : required(model, "merges").getAsJsonArray()) {
            List<String> pair = merge.isJsonArray()
                    ? merge.getAsJsonArray().asList().stream()
                            .map(JsonElement::getAsString)
                            .toList()
                    : List.of(merge.getAsString().split(" ", 2));
            mergeRanks.putIfAbsent(List.of(bytes(pair.get(0)), bytes(pair.get(1))), mergeRanks.size());
        }
    }

    static Tokenizer read(Path folder) throws UnreadableException {
        return JsonFile.read(folder.resolve(FILE), Tokenizer::new);
    }

    /** The tokens of a text. A byte that the vocabulary lacks is left out. */
    public int[] encode(String text) {
        return splitter.split(text).stream()
                .flatMap(piece -> merged(new String(piece.getBytes(UTF_8), ISO_8859_1)).stream())
                .map(ids::get)
                .filter(Objects::nonNull)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** One more than the highest id. */
    int size() {
        return ids.values().stream().mapToInt(id -> id + 1).max().orElse(0);
    }

    /** The text of each token. Part of a character reads as the replacement character. */
    public Map<Integer, String> texts() {
        Map<Integer, String> texts = new HashMap<>();
        ids.forEach((bytes, id) -> texts.put(id, new String(bytes.getBytes(ISO_8859_1), UTF_8)));
        return texts;
    }

    private List<String> merged(String piece) {
        if (ignoresMerges && ids.containsKey(piece)) {
            return List.of(piece);
        }
        List<String> parts = new ArrayList<>(List.of(piece.split("", piece.length())));
        while (true) {
            int first = -1;
            int firstRank = Integer.MAX_VALUE;
            for (int i = 0; i + 1 < parts.size(); i++) {
                int rank = mergeRanks.getOrDefault(parts.subList(i, i + 2), Integer.MAX_VALUE);
                if (rank < firstRank) {
                    first = i;
                    firstRank = rank;
                }
            }
            if (first < 0) {
                return parts;
            }
            parts.set(first, parts.get(first) + parts.remove(first + 1));
        }
    }

    private static String bytes(String token) {
        char[] characters = token.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            characters[i] = BYTE_OF.getOrDefault(characters[i], characters[i]);
        }
        return new String(characters);
    }

    private static Map<Character, Character> byteOfEachCharacter() {
        Map<Character, Character> bytes = new HashMap<>();
        IntStream.range(0, BYTES)
                .filter(value -> value <= ' ' || (value > '~' && value < '¡') || value == 0xad)
                .forEach(value -> bytes.put((char) (BYTES + bytes.size()), (char) value));
        return bytes;
    }
}
