package dev.ductus.search;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.ductus.repositories.web.Retries;
import java.util.Optional;
import java.util.stream.Stream;

/** A server's answer. {@code body} is empty where it was not a JSON object. */
record Reply(int status, JsonObject body) {
    static Reply of(int status, String text) {
        try {
            JsonElement json = JsonParser.parseString(text);
            return new Reply(status, json.isJsonObject() ? json.getAsJsonObject() : new JsonObject());
        } catch (JsonParseException e) {
            return new Reply(status, new JsonObject());
        }
    }

    boolean isSuccess() {
        return status / 100 == 2;
    }

    /** Whether the same request may succeed later. */
    boolean isTransientFailure() {
        return Retries.isPassing(status);
    }

    /** The value at a path of keys. */
    Optional<JsonElement> at(String... keys) {
        Optional<JsonElement> value = Optional.of(body);
        for (String key : keys) {
            value = value.filter(JsonElement::isJsonObject)
                    .map(object -> object.getAsJsonObject().get(key));
        }
        return value;
    }

    /** The status with the server's reason, from wherever Solr or OpenSearch puts it. */
    String describe() {
        return "HTTP " + status
                + Stream.of(at("error", "msg"), at("error", "reason"), at("error"))
                        .flatMap(Optional::stream)
                        .filter(JsonElement::isJsonPrimitive)
                        .map(reason -> ": " + reason.getAsString())
                        .findFirst()
                        .orElse("");
    }
}
