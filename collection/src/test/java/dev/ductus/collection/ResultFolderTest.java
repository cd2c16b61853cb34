package dev.ductus.collection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.collection.correction.Correction;
import dev.ductus.collection.intake.Conversion;
import dev.ductus.collection.intake.ResultFolders;
import dev.ductus.collection.intake.Selection;
import dev.ductus.collection.store.ScanRef;
import dev.ductus.collection.store.Storage;
import dev.ductus.collection.store.StoredPage;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.OutputOptions;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Runs random sequences of what an archive does with a folder of results. The reading is made up, and all else is real. */
class ResultFolderTest {

    private static final Set<Format> FORMATS = Set.of(Format.TEXT, Format.JSON, Format.ALTO);

    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final ResultFolders opener = new ResultFolders(UTF_8, Messages.to(warnings::add));
    /** The text of each corrected line, by its scan's content, page and row. */
    private final Map<List<Object>, String> corrected = new HashMap<>();

    private final Set<String> readPages = new HashSet<>();

    private Random random;
    private Path top;
    private Path scans;
    private Path results;
    private int settings;
    private int counter;

    private static final class Killed extends Error {
        private static final long serialVersionUID = 1;
    }

    @Property(seed = "1", tries = 25)
    void noCorrectionIsLostOrMisplacedAndNoResultIsAnotherScans(@ForAll long seed) throws IOException {
        random = new Random(seed);
        corrected.clear();
        readPages.clear();
        settings = 0;
        top = Files.createTempDirectory("ductus-test");
        try {
            scans = Files.createDirectory(top.resolve("scans"));
            results = top.resolve("results");
            addScan();
            read(Integer.MAX_VALUE);
            for (int step = 0; step < 14; step++) {
                act();
                check(results);
            }
        } finally {
            try (Stream<Path> all = Files.walk(top)) {
                all.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
    }

    private void act() throws IOException {
        switch (random.nextInt(9)) {
            case 0 -> addScan();
            case 1 -> settings++;
            case 2 -> correctInTheStore();
            case 3 -> correctInAFile();
            case 4 -> scans = Files.move(scans, top.resolve("scans" + counter++));
            case 5 -> results = Files.move(results, top.resolve("results" + counter++));
            case 6 -> swapOrRename();
            case 7 -> convert();
            default -> {
                settings++;
                try {
                    read(random.nextInt(25));
                } catch (Killed e) {
                    // The next run takes over.
                }
            }
        }
        read(Integer.MAX_VALUE);
    }

    /** Few names are used, so that they collide. */
    private void addScan() throws IOException {
        Path file = scans.resolve(freeName());
        Files.writeString(file, "scan" + counter++ + ":" + (1 + random.nextInt(2)));
    }

    private String freeName() {
        return Stream.generate(() -> random.nextInt(9) + (random.nextBoolean() ? ".jpg" : ".tif"))
                .filter(name -> !Files.exists(scans.resolve(name)))
                .findFirst()
                .orElseThrow();
    }

    private void swapOrRename() throws IOException {
        Path one = anyScan();
        Path other = anyScan();
        Path moved = Files.move(one, scans.resolve(freeName()));
        if (!one.equals(other)) {
            Files.move(other, one);
            Files.move(moved, other);
            // Two files that are written in one millisecond with one size cannot be told apart without reading them.
            Files.setLastModifiedTime(one, FileTime.fromMillis(1000L * counter++));
            Files.setLastModifiedTime(other, FileTime.fromMillis(1000L * counter++));
        }
    }

    private void correctInTheStore() throws IOException {
        Path scan = anyScan();
        Result result = resultOf(scan);
        int number = 1 + random.nextInt(result.record().pages().size());
        Page page = result.page(number);
        int row = 1 + 2 * random.nextInt(2);
        String text = "typed" + counter++ + " by hand";
        result.stores()
                .corrections()
                .update(
                        result.scan(),
                        number,
                        old -> old.with(List.of(Correction.of(page, lineAt(page, row), text, ""))));
        corrected.put(List.of(Files.readString(scan), number, row), text);
    }

    private void correctInAFile() throws IOException {
        Path scan = anyScan();
        Result result = resultOf(scan);
        int row = 1 + 2 * random.nextInt(2);
        String old = lineAt(result.page(1), row).text();
        Path json = results.resolve(result.name() + ".json");
        if (Files.readString(json).contains(old)) {
            String text = "edited" + counter++ + " in a file";
            Files.writeString(json, Files.readString(json).replace(old, text));
            corrected.put(List.of(Files.readString(scan), 1, row), text);
        }
    }

    private void convert() throws IOException {
        Path out = top.resolve("converted");
        try (Selection selection = new Selection(List.of(results), Optional.empty(), opener);
                ResultFolder target = opener.forWriting(out)) {
            Conversion conversion = new Conversion(target, opener);
            for (Selection.Chosen chosen : selection.results()) {
                Result written = conversion.write(chosen, export(), Optional.empty());
                assertThat(written.document().pages())
                        .isEqualTo(chosen.result().document().pages());
            }
        }
    }

    /** Reads as the command line does, and dies at the given write. */
    private void read(int writesLeft) throws IOException {
        Files.createDirectories(results);
        AtomicInteger left = new AtomicInteger(writesLeft);
        Storage real = ResultFolders.stores(results).files();
        Storage dying = (Storage) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Storage.class}, (proxy, method, arguments) -> {
                    if (Set.of("write", "stage", "delete").contains(method.getName()) && left.decrementAndGet() < 0) {
                        throw new Killed();
                    }
                    try {
                        return method.getName().equals("equals")
                                ? proxy == arguments[0]
                                : method.invoke(real, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
        try (ResultFolder folder = opener.forWriting(new Stores(dying))) {
            for (Path file : allScans()) {
                String content = Files.readString(file);
                ScanRef scan = folder.identify(file);
                int[] numbers = IntStream.rangeClosed(1, Integer.parseInt(content.replaceFirst(".*:", "")))
                        .toArray();
                for (int number : folder.stores().unread(scan, numbers, "s" + settings, true)) {
                    folder.stores()
                            .pages()
                            .put(
                                    scan,
                                    StoredPage.read(MadeUpPages.read(content, number, settings), true, "s" + settings));
                    assertThat(readPages.add(content + number + "/" + settings))
                            .as("a page is read only once")
                            .isTrue();
                }
                Assignment assignment = folder.assignFile(
                        scan, file.getFileName().toString(), export().outputs(), old -> old.hasMovedTo(scan), false);
                if (!folder.writer(export()).isDone(assignment.record(), "s" + settings)) {
                    folder.put(folder.writer(export())
                            .write(assignment, IntStream.of(numbers).boxed().toList(), Optional.empty(), "s" + settings)
                            .record());
                }
            }
        }
    }

    private void check(Path root) throws IOException {
        assertThat(opener.forReading(root).results()).hasSameSizeAs(allScans());
        for (Path scan : allScans()) {
            String content = Files.readString(scan);
            Result result = resultOf(scan);
            List<String> expected = new ArrayList<>();
            for (int number : result.record().pageNumbers()) {
                Page reading = MadeUpPages.read(content, number, settings);
                for (Line line : reading.lines()) {
                    expected.add(corrected.getOrDefault(List.of(content, number, rowOf(reading, line)), line.text()));
                }
            }
            assertThat(Files.readString(root.resolve(result.name() + ".txt"))
                            .replace("\f", "")
                            .lines())
                    .as("%s, with the warnings %s", scan, warnings)
                    .containsExactlyElementsOf(expected);
            assertThat(Files.readString(root.resolve(result.name() + ".json")))
                    .contains(MadeUpPages.word(content, 1, 0, 0));
        }
    }

    private Result resultOf(Path scan) throws IOException {
        ResultFolder folder = opener.forReading(results);
        return new Result(folder.stores(), folder.atPlace(ScanRef.placeOf(scan)).orElseThrow());
    }

    private static Export export() {
        return new Export(Output.of(FORMATS, false), OutputOptions.DEFAULTS, false);
    }

    private static Line lineAt(Page page, int row) {
        return page.lines().stream()
                .filter(line -> rowOf(page, line) == row)
                .findFirst()
                .orElseThrow();
    }

    private static int rowOf(Page page, Line line) {
        return (line.box().y() * 400 / page.height() - MadeUpPages.top(0) + 10)
                / (MadeUpPages.top(1) - MadeUpPages.top(0));
    }

    private Path anyScan() throws IOException {
        return allScans().get(random.nextInt(allScans().size()));
    }

    private List<Path> allScans() throws IOException {
        try (Stream<Path> files = Files.list(scans)) {
            return files.sorted().toList();
        }
    }
}
