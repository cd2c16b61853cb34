package dev.ductus.spark;

import dev.ductus.document.common.Sha256;
import java.io.IOException;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DistributedFileSystem;

/**
 * Moves a finished file into its place. Two attempts at one task may do so at once, and Spark may kill either at any
 * moment, so the file that is there is never deleted first.
 */
final class Replacement {
    private Replacement() {}

    static void move(FileSystem files, Path partial, Path target) throws IOException {
        if (files instanceof DistributedFileSystem hdfs) {
            hdfs.rename(partial, target, Options.Rename.OVERWRITE);
        } else if (!renamed(files, partial, target) && !isSame(files, partial, target)) {
            swap(files, partial, target);
        }
    }

    /** File systems that do not rename over a file say so by their result, or by an exception. */
    private static boolean renamed(FileSystem files, Path partial, Path target) throws IOException {
        try {
            return files.rename(partial, target);
        } catch (FileAlreadyExistsException e) {
            return false;
        }
    }

    private static boolean isSame(FileSystem files, Path partial, Path target) throws IOException {
        if (!files.exists(partial) || !files.exists(target)) {
            throw refused(target);
        }
        return Sha256.of(files.open(partial)).equals(Sha256.of(files.open(target)));
    }

    /** Moves the old file aside, and back again unless the new one arrives. */
    private static void swap(FileSystem files, Path partial, Path target) throws IOException {
        Path old = new Path(target.getParent(), "." + partial.getName());
        if (!files.rename(target, old)) {
            throw refused(target);
        }
        try {
            if (!files.rename(partial, target)) {
                throw refused(target);
            }
        } finally {
            boolean interrupted = Thread.interrupted();
            if (files.exists(target)) {
                files.delete(old, false);
            } else {
                files.rename(old, target);
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static IOException refused(Path target) {
        return new IOException(target + " was not written: the file system refused to rename it");
    }
}
