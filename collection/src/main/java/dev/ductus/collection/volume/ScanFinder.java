package dev.ductus.collection.volume;

import dev.ductus.collection.Result;
import dev.ductus.collection.correction.PageLikeness;
import dev.ductus.collection.intake.Selection;
import dev.ductus.collection.store.ScanRef;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Sha256;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.ImageFile;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.load.PageSources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the scan of a result, by its content wherever that is known. Any number of threads may share one. */
public final class ScanFinder {

    private final Optional<Path> scans;
    private final InputOptions options;
    private @Nullable List<Path> all;
    private final Map<Path, String> digests = new ConcurrentHashMap<>();

    /** {@code scans} is a folder to search, at any depth. */
    public ScanFinder(Optional<Path> scans, InputOptions options) {
        this.scans = scans;
        this.options = options;
    }

    /** The scan: where it was read, or beside the result, or below the folder of scans. */
    public Path find(Selection.Chosen chosen) throws IOException {
        ScanRef scan = chosen.result().scan();
        Stream<Path> named = scans.stream()
                .flatMap(
                        folder -> Stream.of(folder.resolve(chosen.result().source()), folder.resolve(chosen.source())));
        List<Path> likely = Stream.of(
                        scan.digest().isEmpty() ? named : Stream.<Path>empty(),
                        scan.path().stream(),
                        Stream.of(chosen.beside()))
                .flatMap(paths -> paths)
                .filter(Files::isRegularFile)
                .toList();
        Optional<Path> found = scan.digest().isEmpty() ? byName(chosen, likely) : byContent(scan, likely);
        return found.orElseThrow(() -> new UnreadableException(
                chosen.root().resolve(chosen.result().name()),
                "pdf and html need its scan, " + scan.name()
                        + ", as it was when it was read; give its folder with --scans DIR"));
    }

    private Optional<Path> byContent(ScanRef scan, List<Path> likely) throws IOException {
        for (Path file : likely) {
            if (scan.isIn(file)) {
                return Optional.of(file);
            }
        }
        List<Path> others = all().stream()
                .filter(file -> file.endsWith(scan.name())
                        || Long.toString(file.toFile().length()).equals(scan.size()))
                .sorted(Comparator.comparing(file -> !file.endsWith(scan.name())))
                .toList();
        for (Path file : others) {
            if (!digests.containsKey(file)) {
                digests.put(file, Sha256.of(Files.newInputStream(file)));
            }
            if (scan.id().equals(digests.get(file))) {
                return Optional.of(file);
            }
        }
        return Optional.empty();
    }

    /** With no digest, a scan must have the result's pages in their shapes, and no other of its name may have them too. */
    private Optional<Path> byName(Selection.Chosen chosen, List<Path> likely) throws IOException {
        Result result = chosen.result();
        Optional<Path> recorded = result.scan().path().filter(likely::contains);
        if (recorded.isPresent() && fits(result, recorded.get())) {
            return recorded;
        }
        List<Path> namesakes = all().stream()
                .filter(file -> file.endsWith(result.document().name()))
                .toList();
        // The folders that a result lies in tell namesakes apart, such as box2/0001 and box3/0001.
        Path place = chosen.beside();
        int most = namesakes.stream()
                .mapToInt(file -> sharedEnd(file, place))
                .max()
                .orElse(0);
        List<Path> fitting = new ArrayList<>();
        for (Path file : namesakes.isEmpty() ? likely : namesakes) {
            if ((namesakes.isEmpty() || sharedEnd(file, place) == most) && fits(result, file)) {
                fitting.add(file);
            }
        }
        List<Path> mirrored = fitting.stream().filter(likely::contains).toList();
        if (fitting.size() > 1 && mirrored.isEmpty()) {
            throw new UnreadableException(
                    place,
                    "several scans could be its own, such as " + fitting.get(0) + " and " + fitting.get(1)
                            + "; give --scans the folder of one");
        }
        return Stream.concat(mirrored.stream(), fitting.stream()).findFirst();
    }

    private boolean fits(Result result, Path file) throws IOException {
        List<Integer> numbers = result.record().pageNumbers();
        try (PageSource source = PageSources.open(file, options)) {
            Page page = result.reading(numbers.get(0)).page();
            if (numbers.get(0) < 1 || numbers.get(numbers.size() - 1) > source.pageCount()) {
                return false;
            } else if (page.width() == 0 || !(source instanceof ImageFile)) {
                return true;
            }
            GreyImage picture = source.scan(page.number()).image();
            return PageLikeness.haveOneShape(picture.width(), picture.height(), page);
        }
    }

    private static int sharedEnd(Path one, Path other) {
        int shared = 0;
        while (shared < Math.min(one.getNameCount(), other.getNameCount())
                && one.getName(one.getNameCount() - 1 - shared)
                        .equals(other.getName(other.getNameCount() - 1 - shared))) {
            shared++;
        }
        return shared;
    }

    private synchronized List<Path> all() throws IOException {
        if (all == null) {
            all = List.of();
            if (scans.isPresent()) {
                try (Stream<Path> files = Files.find(
                        scans.get(),
                        Integer.MAX_VALUE,
                        (file, found) -> found.isRegularFile(),
                        FileVisitOption.FOLLOW_LINKS)) {
                    all = files.toList();
                } catch (UncheckedIOException e) {
                    throw Objects.requireNonNull(e.getCause());
                }
            }
        }
        return all;
    }
}
