package dev.ductus.models.language;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** The shipped language models, each loaded when first needed, and the choice among them. */
public final class Languages {
    public static final List<String> SHIPPED = List.of("en", "fr", "de", "es", "it");

    private static final double MISREADING_COST = 7;
    private static final int SAMPLE_CHARACTERS = 1500;

    private final Map<String, CharacterModel> loaded = new ConcurrentHashMap<>();

    /** The model of a language in {@link #SHIPPED}. */
    public CharacterModel get(String code) {
        return loaded.computeIfAbsent(code, unloaded -> {
            try (InputStream in = Languages.class.getResourceAsStream(code + ".lm")) {
                return CharacterModel.read(Objects.requireNonNull(in, code + ".lm is missing from the jar"));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** The shipped language under which a rough reading is likeliest. */
    public String detect(String text) {
        String sample = text.substring(0, Math.min(text.length(), SAMPLE_CHARACTERS));
        return SHIPPED.stream()
                .map(code -> Map.entry(code, get(code).meanCost(sample, MISREADING_COST)))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }
}
