package dev.ductus.spark;

import com.google.gson.JsonObject;
import dev.ductus.document.UnreadableException;
import java.io.Serializable;

/** Something that was not read or written. {@code page} is 0 where it is a whole file. */
record Failure(String file, int page, String cause) implements Serializable {
    static final int FORMAT_VERSION = 1;

    static Failure of(String file, Throwable failure) {
        return new Failure(file, 0, UnreadableException.describe(failure));
    }

    String json() {
        JsonObject json = new JsonObject();
        json.addProperty("formatVersion", FORMAT_VERSION);
        json.addProperty("file", file);
        json.addProperty("page", page);
        json.addProperty("cause", cause);
        return json.toString();
    }
}
