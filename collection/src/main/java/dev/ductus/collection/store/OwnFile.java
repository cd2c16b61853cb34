package dev.ductus.collection.store;

import dev.ductus.document.common.Sha256;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * A file that Ductus wrote.
 *
 * @param digests the SHA-256 of what was written. While a file is being replaced, that of the old one is listed too.
 * @param state its size and time when it was last seen to be unchanged; empty if it has not been
 */
public record OwnFile(List<String> digests, String state) implements Serializable {

    public OwnFile {
        digests = List.copyOf(digests);
        Objects.requireNonNull(state);
    }

    /** Whether the file is there, and still as it was written. */
    public boolean isUnchanged(Storage storage, String name) throws IOException {
        Optional<String> now = storage.state(name).filter(found -> !found.equals(Storage.NOT_A_FILE));
        return now.isPresent() && (now.get().equals(state) || digests.contains(Sha256.of(storage.open(name))));
    }
}
