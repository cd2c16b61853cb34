package dev.ductus.spark;

import java.io.Serializable;
import org.apache.hadoop.fs.Path;

/**
 * A file of the collection.
 *
 * @param relative its path below the collection's folder
 * @param state its size and time
 * @param name what its results are called, below the output folder and without endings
 */
record SourceFile(Path path, String relative, String state, String name) implements Serializable {}
