package dev.ductus.models.pretrained;

import static dev.ductus.models.pretrained.JsonFile.isSet;
import static dev.ductus.models.pretrained.JsonFile.optional;
import static dev.ductus.models.pretrained.JsonFile.required;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a text into the pieces that no token crosses, as a {@code tokenizer.json} says. */
final class PreTokenizer {
    /** The pieces of the byte-level step. */
    private static final String WORDS =
            "'(?:[stmd]|re|ve|ll)| ?\\p{L}+| ?\\p{N}+| ?[^\\s\\p{L}\\p{N}]+|\\s+(?!\\S)|\\s+";

    private static final String PUNCTUATION = "[\\p{P}$+<=>^`|~]";

    /** Each pattern in turn makes its matches pieces of their own. */
    private final List<Pattern> patterns = new ArrayList<>();

    private boolean byteLevel;

    PreTokenizer(JsonObject tokenizer) throws IOException {
        Optional<JsonElement> steps = optional(tokenizer, "pre_tokenizer");
        if (steps.isPresent()) {
            add(steps.get());
        }
        if (!byteLevel) {
            throw refusal("SentencePiece");
        }
    }

    List<String> split(String text) {
        List<String> pieces = List.of(text);
        for (Pattern pattern : patterns) {
            List<String> finer = new ArrayList<>();
            for (String piece : pieces) {
                int end = 0;
                for (Matcher match = pattern.matcher(piece); match.find(); end = match.end()) {
                    finer.add(piece.substring(end, match.start()));
                    finer.add(match.group());
                }
                finer.add(piece.substring(end));
            }
            pieces = finer;
        }
        return pieces.stream().filter(piece -> !piece.isEmpty()).toList();
    }

    private void add(JsonElement step) throws IOException {
        String type = required(step, "type").getAsString();
        switch (type) {
            case "Sequence" -> {
                for (JsonElement part : required(step, "pretokenizers").getAsJsonArray()) {
                    add(part);
                }
            }
            case "ByteLevel" -> {
                byteLevel = true;
                if (optional(step, "use_regex").isEmpty() || isSet(step, "use_regex")) {
                    isolate(WORDS);
                }
            }
            case "Digits" -> isolate(isSet(step, "individual_digits") ? "\\p{N}" : "\\p{N}+");
            case "Punctuation" -> isolate(PUNCTUATION, step);
            case "Split" -> {
                JsonElement pattern = required(step, "pattern");
                isolate(
                        optional(pattern, "String").isPresent()
                                ? Pattern.quote(required(pattern, "String").getAsString())
                                : required(pattern, "Regex").getAsString(),
                        step);
            }
            default -> throw refusal(type);
        }
    }

    private void isolate(String pattern, JsonElement step) throws IOException {
        String behaviour = required(step, "behavior").getAsString();
        if (behaviour.equals("Contiguous")) {
            isolate("(?:" + pattern + ")+");
        } else if (behaviour.equals(isSet(step, "invert") ? "Removed" : "Isolated")) {
            isolate(pattern);
        } else {
            throw refusal(behaviour);
        }
    }

    private void isolate(String pattern) {
        patterns.add(Pattern.compile(pattern, Pattern.UNICODE_CHARACTER_CLASS));
    }

    private static IOException refusal(String kind) {
        return new IOException("the tokenizer splits text by \"" + kind + "\", and Ductus runs only byte-level BPE");
    }
}
