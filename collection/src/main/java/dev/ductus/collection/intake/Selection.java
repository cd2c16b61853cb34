package dev.ductus.collection.intake;

import dev.ductus.collection.Result;
import dev.ductus.collection.ResultFolder;
import dev.ductus.collection.correction.CorrectionStore;
import dev.ductus.collection.store.RecordStore;
import dev.ductus.collection.store.ResultRecord;
import dev.ductus.document.input.Description;
import dev.ductus.document.truth.TruthFile;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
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

/**
 * The results that a command's arguments name: folders of results, parts of them, and loose files. Nothing is written
 * into a folder that Ductus has never written to.
 */
public final class Selection implements Closeable {

    private final ResultFolders opener;
    private final List<Chosen> chosen = new ArrayList<>();
    private final List<Path> temporary = new ArrayList<>();

    /**
     * A result that was named.
     *
     * @param root its folder of results
     * @param name its name below the argument that names it
     * @param corrections those of its folder
     */
    public record Chosen(Result result, Path root, String name, CorrectionStore.Listing corrections) {

        public Chosen with(CorrectionStore.Listing newer) {
            return new Chosen(result, root, name, newer);
        }

        /** Its folder below the argument; empty at the top. */
        public String folder() {
            return name.substring(0, Math.max(0, name.lastIndexOf('/')));
        }

        /** Its scan's name, with the folders that it has below the argument. */
        public String source() {
            return name.substring(0, name.lastIndexOf('/') + 1) + result.scan().name();
        }

        public Chosen described(Map<Integer, Description> descriptions) {
            ResultRecord record = result.record();
            return descriptions.isEmpty()
                    ? this
                    : new Chosen(
                            new Result(result.stores(), record.described(record.position(), descriptions)),
                            root,
                            name,
                            corrections);
        }

        /** Where its scan would lie if that were beside it. */
        public Path beside() {
            return root.resolve(result.folder()).resolve(result.document().name());
        }
    }

    /** {@code skipped} is a folder that is not searched. */
    public Selection(List<Path> arguments, Optional<Path> skipped, ResultFolders opener) throws IOException {
        this.opener = opener;
        try {
            // Files of one folder are opened together, so that the pages of a document join.
            Map<Path, List<Path>> files = new LinkedHashMap<>();
            for (Path given : arguments) {
                Path argument = given.toAbsolutePath().normalize();
                if (Files.isDirectory(argument)) {
                    addFolder(
                            given,
                            argument,
                            skipped.map(folder -> folder.toAbsolutePath().normalize()));
                } else if (Files.exists(argument)) {
                    files.computeIfAbsent(Objects.requireNonNull(argument.getParent()), unseen -> new ArrayList<>())
                            .add(argument);
                } else {
                    opener.messages().problem(given + ": no such file or folder");
                }
            }
            for (Map.Entry<Path, List<Path>> folder : files.entrySet()) {
                add(
                        ResultFolders.enclosing(folder.getKey()).orElse(folder.getKey()),
                        folder.getKey(),
                        withCorrections(folder.getValue()),
                        false);
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** The results, each once. */
    public List<Chosen> results() {
        Set<List<Object>> seen = new HashSet<>();
        return chosen.stream()
                .filter(one -> seen.add(List.of(one.root, one.result.name())))
                .toList();
    }

    @Override
    public void close() throws IOException {
        for (Path folder : temporary) {
            try (Stream<Path> all = Files.walk(folder)) {
                all.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
        temporary.clear();
    }

    private void addFolder(Path given, Path argument, Optional<Path> skipped) throws IOException {
        int before = chosen.size();
        for (Map.Entry<Path, List<Path>> folder :
                new FolderSearch(argument, skipped, opener.messages()).run().entrySet()) {
            add(folder.getKey(), argument, folder.getValue(), true);
        }
        if (chosen.size() == before) {
            opener.messages().problem(given + ": the folder holds no result of Ductus, and no ALTO or PAGE XML");
        }
    }

    /** A JSON result brings the XML of its name along, which may hold its corrections. */
    private static List<Path> withCorrections(List<Path> files) throws IOException {
        Set<String> documents = files.stream()
                .map(Path::toString)
                .filter(ResultFile::isJson)
                .map(ResultFile::documentName)
                .collect(Collectors.toSet());
        try (Stream<Path> siblings =
                Files.list(Objects.requireNonNull(files.get(0).getParent()))) {
            return Stream.concat(
                            files.stream(),
                            siblings.filter(file -> TruthFile.isNameOfXml(file)
                                    && documents.contains(ResultFile.documentName(file.toString()))))
                    .distinct()
                    .toList();
        }
    }

    /** {@code whole} says whether all results below {@code base} are wanted, or only those of the files. */
    private void add(Path root, Path base, List<Path> files, boolean whole) throws IOException {
        List<String> names = files.stream()
                .map(file -> root.relativize(file).toString().replace(File.separatorChar, '/'))
                .toList();
        if (!ResultFolders.enclosing(root).equals(Optional.of(root))) {
            addLoose(root, base, names, false);
            return;
        }
        Optional<ResultFolder> free = opener.ifFree(root);
        if (free.isEmpty() && !Files.isDirectory(root.resolve(RecordStore.FOLDER))) {
            addLoose(root, base, names, whole);
            return;
        }
        List<String> loose = new ArrayList<>();
        try (ResultFolder folder = free.isPresent() ? free.get() : opener.asItIs(root)) {
            Set<String> wanted = new HashSet<>();
            Intake intake = free.isPresent()
                    ? opener.takeOwnFiles(folder)
                    : new Intake(folder, opener.encoding(), opener.messages());
            Adoption adoption = new Adoption(folder, intake, opener.encoding(), opener.messages());
            for (String name : names) {
                Optional<String> known = adoption.resultOf(name, free.isPresent());
                known.ifPresentOrElse(wanted::add, () -> loose.add(name));
            }
            choose(
                    folder,
                    root,
                    base,
                    result -> wanted.contains(result.name())
                            || (whole && root.resolve(result.name()).startsWith(base)));
            warnOfUnknown(folder, root, base, whole);
        }
        if (!loose.isEmpty()) {
            addLoose(root, base, loose, false);
        }
    }

    private void warnOfUnknown(ResultFolder folder, Path root, Path base, boolean whole) {
        folder.records().stream()
                .filter(record -> whole
                        && record.pages().isEmpty()
                        && !record.files().isEmpty()
                        && !record.scan().name().isEmpty()
                        && root.resolve(record.name()).startsWith(base))
                .forEach(record -> opener.messages()
                        .problem(root.resolve(record.name())
                                + ": no file of this result holds its reading; read its scan again with --force"));
    }

    /** {@code migrates} is for a folder of an earlier release that cannot be written to. */
    private void addLoose(Path root, Path base, List<String> names, boolean migrates) throws IOException {
        Path state = Files.createTempDirectory("ductus");
        temporary.add(state);
        ResultFolder folder = opener.withStateIn(root, state);
        Intake intake =
                migrates ? opener.takeOwnFiles(folder) : new Intake(folder, opener.encoding(), opener.messages());
        new Adoption(folder, intake, opener.encoding(), opener.messages()).takeAll(names, true);
        choose(folder, root, base, result -> root.resolve(result.name()).startsWith(base));
    }

    private void choose(ResultFolder folder, Path root, Path base, Predicate<Result> wanted) throws IOException {
        CorrectionStore.Listing corrections = folder.stores().corrections().list();
        for (Result result : folder.results()) {
            if (wanted.test(result)) {
                Path place = root.resolve(result.name());
                Path name =
                        place.startsWith(base) ? base.relativize(place) : Objects.requireNonNull(place.getFileName());
                chosen.add(new Chosen(result, root, name.toString().replace(File.separatorChar, '/'), corrections));
            }
        }
    }
}
