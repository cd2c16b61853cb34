package dev.ductus.models.pretrained;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.ductus.document.UnreadableException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Reads the JSON files of a model's folder, and names the file in every error. */
final class JsonFile {
    private JsonFile() {}

    interface Reader<T> {
        T read(JsonObject json) throws IOException;
    }

    static <T> T read(Path file, Reader<T> reader) throws UnreadableException {
        try {
            return reader.read(JsonParser.parseString(Files.readString(file)).getAsJsonObject());
        } catch (IOException e) {
            throw new UnreadableException(file, e);
        } catch (RuntimeException e) {
            throw new UnreadableException(file, "the file is damaged (" + UnreadableException.describe(e) + ")");
        }
    }

    /** The value of a key; empty if it is missing or null. */
    static Optional<JsonElement> optional(JsonElement object, String key) {
        return Optional.ofNullable(object.getAsJsonObject().get(key)).filter(value -> !value.isJsonNull());
    }

    static JsonElement required(JsonElement object, String key) throws IOException {
        return optional(object, key).orElseThrow(() -> new IOException("the file lacks \"" + key + "\""));
    }

    static boolean isSet(JsonElement object, String key) {
        return optional(object, key).map(JsonElement::getAsBoolean).orElse(false);
    }
}
