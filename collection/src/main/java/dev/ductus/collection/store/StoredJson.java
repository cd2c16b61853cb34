package dev.ductus.collection.store;

import com.google.gson.JsonObject;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.FormatVersion;
import java.io.IOException;

/** What the folder's own files have in common. */
public final class StoredJson {

    private StoredJson() {}

    /** Refuses a file of a later release, which this one would misread and then overwrite. */
    public static void checkVersion(Storage storage, String name, JsonObject json, int known)
            throws UnreadableException {
        try {
            FormatVersion.check("file", json.get("formatVersion").getAsInt(), known);
        } catch (IOException e) {
            throw new UnreadableException(storage.describe(name), e);
        }
    }

    public static void write(Storage storage, String name, Content content) throws NotWrittenException {
        try {
            storage.write(name, content);
        } catch (IOException e) {
            throw new NotWrittenException(storage.describe(name), e);
        }
    }
}
