package dev.ductus.models.language;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** The shipped language models, each loaded when first needed, and the choice among them. */
public final class Languages {
    public static final List<String> SHIPPED = List.of("en", "fr", "de", "es", "it");

    private static final double MISREADING_COST = 7;
    /**
     * The uncertainty of a difference between two languages' costs, in nats, is this times the root of the text's
     * length.
     */
    private static final double DOUBT = 2.5;

    private static final int SAMPLE_CHARACTERS = 1500;

    private final Map<String, CharacterModel> loaded = new ConcurrentHashMap<>();
    private final Map<String, CharacterModel> shortModels = new ConcurrentHashMap<>();

    private interface Reader {
        CharacterModel read(InputStream in) throws IOException;
    }

    /** The model of a language in {@link #SHIPPED}. */
    public CharacterModel get(String code) {
        return loaded.computeIfAbsent(code, unloaded -> load(code, CharacterModel::read));
    }

    private CharacterModel shortModel(String code) {
        return shortModels.computeIfAbsent(code, unloaded -> load(code, CharacterModel::readShortNgrams));
    }

    private static CharacterModel load(String code, Reader reader) {
        try (InputStream in = Languages.class.getResourceAsStream(code + ".lm")) {
            return reader.read(Objects.requireNonNull(in, code + ".lm is missing from the jar"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * The shipped languages that a greedy reading could be in, the likeliest first. A short text gives more candidates,
     * and a non-Latin text gives none.
     */
    public List<String> candidates(String text) {
        String sample = text.substring(0, Math.min(text.length(), SAMPLE_CHARACTERS));
        int[] letters = sample.codePoints().filter(Character::isLetter).toArray();
        long latin = Arrays.stream(letters)
                .filter(letter -> Character.UnicodeScript.of(letter) == Character.UnicodeScript.LATIN)
                .count();
        if (2 * latin < letters.length) {
            return List.of();
        }
        Map<String, Double> costs = SHIPPED.stream()
                .collect(Collectors.toMap(code -> code, code -> shortModel(code).cost(sample, MISREADING_COST)));
        double limit = Collections.min(costs.values()) + DOUBT * Math.sqrt(sample.length());
        return costs.entrySet().stream()
                .filter(entry -> entry.getValue() <= limit)
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }
}
