package dev.ductus.cli.common;

import dev.ductus.document.common.IgnoredNames;
import dev.ductus.document.common.NaturalOrder;
import dev.ductus.document.input.FileKind;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A file to read.
 *
 * @param relative its path below the folder that it was found in, or just its name
 * @param named whether the user gave the file itself
 */
public record Input(Path file, Path relative, boolean named) {
    /** The files that the arguments name, each once. Folders are searched at any depth for scans, in natural order. */
    public static List<Input> find(List<Path> arguments, @Nullable Path outputFolder, Console console) {
        Map<Path, Input> found = new LinkedHashMap<>();
        for (Path argument : arguments) {
            List<Input> inputs = Files.isDirectory(argument)
                    ? walk(argument, outputFolder, console)
                    : List.of(new Input(argument, Objects.requireNonNull(argument.getFileName()), true));
            if (inputs.isEmpty()) {
                console.problem(ExitCode.NOT_ALL_READ, argument + ": the folder holds no PDF or image");
            }
            inputs.forEach(input -> found.putIfAbsent(input.absolute(), input));
        }
        return List.copyOf(found.values());
    }

    /** The real path, with links resolved as far as it exists. */
    public static Path real(Path path) {
        Path absolute = absolute(path);
        try {
            return path.toRealPath();
        } catch (IOException missing) {
            Path parent = absolute.getParent();
            return parent == null ? absolute : real(parent).resolve(absolute.getFileName());
        }
    }

    public Path absolute() {
        return absolute(file);
    }

    public static Path absolute(Path path) {
        return path.toAbsolutePath().normalize();
    }

    private static List<Input> walk(Path folder, @Nullable Path outputFolder, Console console) {
        Path output = outputFolder == null ? null : real(outputFolder);
        List<Path> files = new ArrayList<>();
        try {
            Files.walkFileTree(
                    folder, EnumSet.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                        @Override
                        public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
                            return !directory.equals(folder)
                                            && (isIgnored(directory)
                                                    || real(directory).equals(output))
                                    ? FileVisitResult.SKIP_SUBTREE
                                    : FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                            if (!attributes.isOther() && !isIgnored(file) && FileKind.looksLikeScan(file)) {
                                files.add(file);
                            }
                            return FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFileFailed(Path file, IOException failure) {
                            // A link back to a folder above leads only to files that are found anyway.
                            if (!(failure instanceof FileSystemLoopException)) {
                                console.reportUnread(file, failure);
                            }
                            return FileVisitResult.CONTINUE;
                        }
                    });
        } catch (IOException e) {
            console.reportUnread(folder, e);
        }
        return NaturalOrder.sorted(files, file -> file).stream()
                .map(file -> new Input(file, folder.relativize(file), false))
                .toList();
    }

    private static boolean isIgnored(Path path) {
        return IgnoredNames.contains(String.valueOf(path.getFileName()));
    }
}
