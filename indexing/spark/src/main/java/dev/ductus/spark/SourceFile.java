package dev.ductus.spark;

import dev.ductus.collection.store.ScanRef;
import java.io.Serializable;
import org.apache.hadoop.fs.Path;

/**
 * A file of the collection.
 *
 * @param relative its path below the collection's folder
 * @param state its size and time
 */
record SourceFile(Path path, String relative, String state) implements Serializable {

    /** As the command line names a local file, so that either goes on from the other's results. */
    String place() {
        return LocalFile.of(path).map(ScanRef::placeOf).orElseGet(path::toString);
    }

    ScanRef withDigest(String digest) {
        return new ScanRef(digest, path.getName(), place(), LocalFile.of(path).isPresent() ? place() : "", state);
    }
}
