package dev.ductus.spark;

import dev.ductus.collection.store.Storage;
import dev.ductus.document.common.IgnoredNames;
import dev.ductus.document.common.NaturalOrder;
import dev.ductus.document.input.FileKind;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Lists a collection's scans, as the command line does. */
final class SourceListing {
    private final FileSystem files;
    private final Path output;
    private final List<SourceFile> found = new ArrayList<>();
    private final List<Failure> failures = new ArrayList<>();

    SourceListing(Path input, Path output, Configuration hadoop) throws IOException {
        files = HadoopStorage.fileSystem(input, hadoop);
        this.output = output;
        FileStatus root = files.getFileStatus(input);
        if (root.isDirectory()) {
            walk(input, "");
        } else {
            add(root, input.getName());
        }
    }

    List<SourceFile> found() {
        return found;
    }

    /** Folders and files that could not be looked into. */
    List<Failure> failures() {
        return failures;
    }

    private void walk(Path folder, String prefix) throws IOException {
        FileStatus[] entries = files.listStatus(folder);
        Arrays.sort(entries, Comparator.comparing(entry -> entry.getPath().getName(), NaturalOrder.OF_NAMES));
        for (FileStatus entry : entries) {
            Path path = entry.getPath();
            if (IgnoredNames.contains(path.getName()) || path.equals(output)) {
                continue;
            }
            try {
                if (entry.isDirectory()) {
                    walk(path, prefix + path.getName() + "/");
                } else if (isScan(path)) {
                    add(entry, prefix + path.getName());
                }
            } catch (IOException | IllegalArgumentException e) {
                // Some file systems list names that they then refuse, such as those with a colon.
                failures.add(Failure.of(prefix + path.getName(), e));
            }
        }
    }

    private boolean isScan(Path file) throws IOException {
        if (FileKind.isNameOfScan(file.getName())) {
            return true;
        }
        try (InputStream in = files.open(file)) {
            return FileKind.isContentOfScan(in);
        }
    }

    private void add(FileStatus file, String relative) {
        found.add(new SourceFile(file.getPath(), relative, Storage.state(file.getLen(), file.getModificationTime())));
    }
}
