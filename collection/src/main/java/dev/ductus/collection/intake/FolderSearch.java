package dev.ductus.collection.intake;

import dev.ductus.collection.Messages;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.IgnoredNames;
import dev.ductus.document.common.NaturalOrder;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the files of JSON and XML below a folder, and the folders of results that they lie in. */
final class FolderSearch extends SimpleFileVisitor<Path> {

    private final Path start;
    private final Optional<Path> skipped;
    private final Messages messages;
    private final Deque<Path> roots = new ArrayDeque<>();
    private final Map<Path, List<Path>> found = new LinkedHashMap<>();

    /** Both paths are absolute. */
    FolderSearch(Path start, Optional<Path> skipped, Messages messages) {
        this.start = start;
        this.skipped = skipped;
        this.messages = messages;
    }

    /** The files, by their folder of results. Those that lie in none are listed under the start. */
    Map<Path, List<Path>> run() throws IOException {
        Files.walkFileTree(start, EnumSet.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, this);
        return NaturalOrder.sorted(found.keySet(), root -> root).stream()
                .collect(Collectors.toMap(
                        root -> root,
                        root -> found.getOrDefault(root, List.of()),
                        (one, other) -> one,
                        LinkedHashMap::new));
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
        // An adapted model lies among the results that it read.
        if (!folder.equals(start)
                && (isIgnored(folder)
                        || skipped.equals(Optional.of(folder))
                        || Files.exists(folder.resolve("model.json")))) {
            return FileVisitResult.SKIP_SUBTREE;
        }
        Path root = ResultFolders.enclosing(folder).orElse(start);
        roots.push(root);
        found.computeIfAbsent(root, unseen -> new ArrayList<>());
        return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
        if (attributes.isRegularFile()
                && !isIgnored(file)
                && ResultFile.isNameOfOne(String.valueOf(file.getFileName()))) {
            Objects.requireNonNull(found.get(roots.element())).add(file);
        }
        return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) {
        // A link back to a folder above leads only to files that are found anyway.
        if (!(failure instanceof FileSystemLoopException)) {
            messages.problem(file + ": " + UnreadableException.describe(failure));
        }
        return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult postVisitDirectory(Path folder, @Nullable IOException failure) {
        roots.pop();
        return FileVisitResult.CONTINUE;
    }

    private static boolean isIgnored(Path path) {
        return IgnoredNames.contains(String.valueOf(path.getFileName()));
    }
}
