package dev.ductus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.Document;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.Formats;
import dev.ductus.document.format.ResultFiles;
import dev.ductus.document.input.FileKind;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Internals;
import dev.ductus.engine.Settings;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names and writes the results of a batch, so that none replaces another's or an input, and knows which are done. */
final class OutputFolder {
    private final Path folder;
    private final Set<Format> formats;
    private final boolean splitPages;
    private final String recipe;
    private final Ledger ledger;
    private final Map<Input, String> names = new LinkedHashMap<>();

    OutputFolder(Path folder, Set<Format> formats, boolean splitPages, Settings settings, List<Input> inputs)
            throws IOException {
        this.folder = folder;
        this.formats = formats;
        this.splitPages = splitPages;
        try {
            Files.createDirectories(folder);
            ledger = new Ledger(folder);
        } catch (IOException e) {
            throw new IOException(folder + ": cannot be used for results: " + UnreadableException.describe(e), e);
        }
        String files =
                Internals.files(settings).stream().map(OutputFolder::state).collect(Collectors.joining());
        recipe = Formats.VERSION + formats + splitPages + Internals.recipe(settings) + files;
        name(inputs);
    }

    /** The inputs, without the results of earlier runs that lie among them. */
    List<Input> inputs() {
        return List.copyOf(names.keySet());
    }

    /** Whether an earlier run read all of this file, as it is now and with these settings, and its results are there. */
    boolean isDone(Input input) {
        return ledger.of(input)
                .filter(entry -> entry.stamp().equals(stamp(input))
                        && entry.files().stream().allMatch(file -> Files.exists(folder.resolve(file))))
                .isPresent();
    }

    /** The input's name among the results, where that is not simply its own. */
    Optional<String> unusualName(Input input) {
        return Optional.ofNullable(names.get(input))
                .filter(name -> !name.equals(ResultFiles.stem(input.relative().toString())));
    }

    void write(Input input, Document document, Ductus ductus) throws IOException {
        String name = Objects.requireNonNull(names.get(input));
        Map<String, ResultFiles.Part> files = ResultFiles.of(name, document, formats, splitPages);
        // Claimed first, so that the files of a run that is stopped halfway are still known to be this input's.
        List<String> written = Stream.concat(
                        ledger.of(input).stream()
                                .flatMap(entry -> entry.files().stream())
                                .filter(file -> Files.exists(folder.resolve(file))),
                        files.keySet().stream())
                .distinct()
                .toList();
        ledger.append(input, name, "", written);
        for (Map.Entry<String, ResultFiles.Part> file : files.entrySet()) {
            try {
                AtomicFile.write(
                        folder.resolve(file.getKey()),
                        out -> ductus.write(
                                file.getValue().document(), file.getValue().format(), out));
            } catch (IOException | RuntimeException e) {
                throw new IOException(
                        folder.resolve(file.getKey()) + " was not written: " + UnreadableException.describe(e), e);
            }
        }
        if (document.problems().isEmpty()) {
            ledger.append(input, name, stamp(input), written);
        }
    }

    private void name(List<Input> inputs) {
        Set<String> taken = new HashSet<>();
        Set<Path> results = new HashSet<>();
        for (Ledger.Entry entry : ledger.entries()) {
            entry.files().forEach(file -> results.add(Input.real(folder.resolve(file))));
            // The name of an input that has moved or gone is free again.
            if (Files.exists(Path.of(entry.input()))) {
                taken.add(ResultFiles.key(entry.name()));
            }
        }
        List<Input> originals = inputs.stream()
                .filter(input -> input.named() || !results.contains(Input.real(input.file())))
                .toList();
        Set<Path> sources =
                originals.stream().map(input -> Input.real(input.file())).collect(Collectors.toSet());
        // Any scan that Ductus did not write is spared too: it may be the input of another run.
        Predicate<Path> isSpared = file -> sources.contains(file)
                || (Files.isRegularFile(file) && !results.contains(file) && FileKind.looksLikeScan(file));
        Predicate<String> isSafe = name -> formats.stream()
                .map(format -> Input.real(folder.resolve(name + format.ending())))
                .noneMatch(isSpared);
        for (Input input : originals) {
            String name = ledger.of(input)
                    .map(Ledger.Entry::name)
                    .filter(isSafe)
                    .orElseGet(() -> ResultFiles.possibleNames(input.relative().toString())
                            .filter(tried -> !taken.contains(ResultFiles.key(tried)) && isSafe.test(tried))
                            .findFirst()
                            .orElseThrow());
            taken.add(ResultFiles.key(name));
            names.put(input, name);
        }
    }

    private String stamp(Input input) {
        return UUID.nameUUIDFromBytes((recipe + state(input.file())).getBytes(UTF_8))
                .toString();
    }

    private static String state(Path path) {
        File file = (Files.isDirectory(path) ? path.resolve("model.json") : path).toFile();
        return file.length() + "@" + file.lastModified();
    }
}
