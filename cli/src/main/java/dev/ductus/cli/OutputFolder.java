package dev.ductus.cli;

import dev.ductus.document.Document;
import dev.ductus.document.batch.ResultFiles;
import dev.ductus.document.batch.ResultNames;
import dev.ductus.document.batch.ResumeStamp;
import dev.ductus.document.format.Format;
import dev.ductus.document.input.FileKind;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Internals;
import dev.ductus.engine.Settings;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names and writes the results of a batch, so that none replaces another's or an input, and knows which are done. */
final class OutputFolder {
    private final Path folder;
    private final Set<Format> formats;
    private final boolean splitPages;
    private final ResumeStamp resumeStamp;
    private final String modelFilesState;
    private final ResultWriter writer;
    private final Ledger ledger;
    private final Map<Input, String> names = new LinkedHashMap<>();

    OutputFolder(
            Path folder, Set<Format> formats, boolean splitPages, boolean force, Settings settings, List<Input> inputs)
            throws IOException {
        this.folder = folder;
        this.formats = formats;
        this.splitPages = splitPages;
        writer = new ResultWriter(folder, force);
        ledger = writer.ledger();
        modelFilesState = modelFilesState(settings);
        resumeStamp = new ResumeStamp(formats, splitPages, Internals.resultSettings(settings));
        name(inputs);
    }

    /** The inputs, without the results of earlier runs that lie among them. */
    List<Input> inputs() {
        return List.copyOf(names.keySet());
    }

    /**
     * Whether an earlier run read all of this file, as it is now and with these settings, and its results are there.
     */
    boolean isDone(Input input) {
        return ledger.of(input.file())
                .filter(entry -> entry.stamp().equals(stamp(input))
                        && entry.files().stream().allMatch(file -> Files.exists(folder.resolve(file))))
                .isPresent();
    }

    /** The input's name among the results, where that is not simply its own. */
    Optional<String> unusualName(Input input) {
        return Optional.ofNullable(names.get(input))
                .filter(name -> !name.equals(ResultNames.stem(input.relative().toString())));
    }

    /** Writes an input's results, and returns the files that were left alone. */
    List<Path> write(Input input, Document document, Ductus ductus) throws IOException {
        String name = Objects.requireNonNull(names.get(input));
        Map<String, AtomicFile.Content> files = new LinkedHashMap<>();
        ResultFiles.of(name, document, formats, splitPages)
                .forEach((file, part) -> files.put(file, out -> ductus.write(part.document(), part.format(), out)));
        return writer.write(input.file(), name, document.problems().isEmpty() ? stamp(input) : "", files);
    }

    private void name(List<Input> inputs) {
        ResultNames resultNames = new ResultNames(formats, splitPages);
        Set<Path> results = new HashSet<>();
        for (Ledger.Entry entry : ledger.entries()) {
            entry.files().forEach(file -> results.add(Input.real(folder.resolve(file))));
            // The name of an input that has moved or gone is free again.
            if (entry.inputExists()) {
                resultNames.reserve(entry.name());
            }
        }
        List<Input> originals = inputs.stream()
                .filter(input -> input.named() || !results.contains(Input.real(input.file())))
                .toList();
        Set<Path> sources =
                originals.stream().map(input -> Input.real(input.file())).collect(Collectors.toSet());
        // Any scan that Ductus did not write is protected too: it may be the input of another run.
        Predicate<Path> isProtected = file -> sources.contains(file)
                || (Files.isRegularFile(file) && !results.contains(file) && FileKind.looksLikeScan(file));
        Predicate<String> isSafe = name -> formats.stream()
                .map(format -> Input.real(folder.resolve(name + format.ending())))
                .noneMatch(isProtected);
        for (Input input : originals) {
            String name = ledger.of(input.file())
                    .map(Ledger.Entry::name)
                    .filter(isSafe)
                    .orElseGet(() -> resultNames.claim(input.relative().toString(), isSafe));
            resultNames.reserve(name);
            names.put(input, name);
        }
    }

    private String stamp(Input input) {
        return resumeStamp.of(modelFilesState + state(input.file()));
    }

    static String modelFilesState(Settings settings) {
        return Internals.files(settings).stream().map(OutputFolder::state).collect(Collectors.joining());
    }

    /** The state of a file, or of the files directly in a folder. */
    static String state(Path path) {
        try (Stream<Path> files = Files.walk(path, 1, FileVisitOption.FOLLOW_LINKS)) {
            return files.map(Path::toFile)
                    .filter(file -> file.isFile() && (file.toPath().equals(path) || !file.isHidden()))
                    .sorted()
                    .map(file -> ResumeStamp.fileState(file.length(), file.lastModified()))
                    .collect(Collectors.joining());
        } catch (IOException missing) {
            return ResumeStamp.fileState(0, 0);
        }
    }
}
