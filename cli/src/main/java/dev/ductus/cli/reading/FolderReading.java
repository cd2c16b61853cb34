package dev.ductus.cli.reading;

import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.ExitCode;
import dev.ductus.cli.common.Input;
import dev.ductus.cli.common.OrderedExecutor;
import dev.ductus.cli.common.StandardInput;
import dev.ductus.collection.Assignment;
import dev.ductus.collection.Export;
import dev.ductus.collection.Result;
import dev.ductus.collection.ResultFolder;
import dev.ductus.collection.ResultNames;
import dev.ductus.collection.ResultWriter;
import dev.ductus.collection.intake.EarlierResults;
import dev.ductus.collection.store.ResultRecord;
import dev.ductus.collection.store.ScanRef;
import dev.ductus.collection.store.StoredPage;
import dev.ductus.collection.volume.Catalogue;
import dev.ductus.document.Page;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Engine;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Reads scans into a folder of results. A page is read only if the folder lacks it as these models and settings read it. */
final class FolderReading {

    private final ResultFolder folder;
    private final Path root;
    private final Export export;
    private final ResultWriter writer;
    private final Ductus ductus;
    private final Console console;
    private final Catalogue catalogue;
    private final EarlierResults earlier;
    private final String stamp;
    private final String request;
    private final List<Result> results = new ArrayList<>();
    private final Set<String> seen = new HashSet<>();
    private int done;

    /** {@code fresh} are the pages that were read now, each with its problems. */
    private record Stored(ScanRef scan, List<Integer> numbers, Map<Integer, List<String>> fresh) {}

    FolderReading(ResultFolder folder, Path root, Export export, Ductus ductus, Console console) throws IOException {
        this.folder = folder;
        this.root = root;
        this.export = export;
        this.ductus = ductus;
        this.console = console;
        Settings settings = ductus.settings();
        writer = folder.writer(export);
        catalogue = new Catalogue(settings.encoding(), console);
        earlier = new EarlierResults(folder, key -> settings.get(Setting.named(key)));
        stamp = Engine.of(ductus).readingStamp();
        request = stamp + settings.get(Setting.PAGES);
    }

    /** Returns the results of the inputs. */
    List<Result> run(List<Input> all, StandardInput standardInput) throws IOException, InterruptedException {
        List<Input> inputs = all.stream()
                .filter(input -> input.named() || !isResult(input.file()))
                .toList();
        List<Input> left = new ArrayList<>();
        for (Input input : inputs) {
            if (!isDone(input)) {
                left.add(input);
            }
        }
        console.expect(left.size());
        OrderedExecutor.run(
                left,
                Input::file,
                ductus.settings().threads(),
                console,
                input -> store(input, standardInput),
                this::publish);
        if (done > 0) {
            console.note(done + " of " + inputs.size() + " files are already done (--force reads them again)");
        }
        return results;
    }

    private boolean isResult(Path file) {
        Path real = Input.real(file);
        return real.startsWith(root)
                && folder.owner(root.relativize(real).toString().replace(File.separatorChar, '/'))
                        .isPresent();
    }

    /** This check opens neither the scan nor its pages. */
    private boolean isDone(Input input) {
        try {
            String state = ScanRef.stateOf(input.file());
            Optional<ResultRecord> record = folder.atPlace(ScanRef.placeOf(input.file()))
                    .filter(found -> found.scan().state().equals(state))
                    .map(found -> Assignment.of(found)
                            .described(0, catalogue.of(input.file()))
                            .record());
            if (record.isEmpty() || !writer.isDone(record.get(), request)) {
                return false;
            }
            done++;
            record.get().pages().forEach(page -> report(input, page.number(), page.problems()));
            results.add(new Result(folder.stores(), record.get()));
            return true;
        } catch (IOException e) {
            // Reading the file reports what is wrong with it.
            return false;
        }
    }

    private Stored store(Input input, StandardInput standardInput) throws IOException {
        Path file = input.file();
        int[] numbers = new Configuration(ductus.settings()).chosenPages(file);
        ScanRef found = folder.identify(file);
        ScanRef scan = standardInput.is(file) ? new ScanRef(found.id(), found.name(), "", "", "") : found;
        earlier.bindFile(scan, stamp);
        int[] unread = export.force() ? numbers : folder.stores().unread(scan, numbers, stamp, export.needsBoxes());
        console.advance(0, 1 - (double) unread.length / numbers.length);

        Map<Integer, List<String>> fresh = new TreeMap<>();
        Engine.of(ductus).readPages(file, unread, result -> {
            Page page = result.page();
            folder.stores().pages().put(scan, StoredPage.read(page, result.isFinal(), stamp));
            fresh.put(page.number(), page.problems());
            ReadCommand.noteRotation(file, page, console);
            console.advance(1, 1.0 / numbers.length);
        });
        return new Stored(scan, IntStream.of(numbers).boxed().toList(), fresh);
    }

    private void publish(Input input, Stored stored) {
        stored.fresh.forEach((number, problems) -> report(input, number, problems));
        // A copy of a scan that this run has read was not done before.
        done += seen.add(stored.scan.id()) && stored.fresh.isEmpty() ? 1 : 0;
        try {
            if (!folder.stores().hasAnyText(stored.scan, stored.numbers)) {
                return;
            }
            Assignment assignment = folder.assignFile(
                            stored.scan,
                            input.relative().toString(),
                            export.outputs(),
                            old -> old.hasMovedTo(stored.scan),
                            false)
                    .described(0, stored.scan.place().isEmpty() ? Map.of() : catalogue.of(input.file()));
            boolean isNew = assignment.record().files().isEmpty();
            Result result = writer.write(assignment, stored.numbers, Optional.of(input.file()), request);
            folder.put(result.record());
            results.add(result);
            result.record().pages().stream()
                    .filter(page -> !stored.fresh.containsKey(page.number()))
                    .forEach(page -> report(input, page.number(), page.problems()));
            if (isNew
                    && !Path.of(result.name())
                            .toString()
                            .equals(ResultNames.stem(input.relative().toString()))) {
                console.note(input.file() + ": its name is taken or cannot be written, so its results are called "
                        + result.name());
            }
        } catch (IOException e) {
            console.problem(ExitCode.NOT_WRITTEN, input.file() + ": " + e.getMessage());
        }
    }

    private void report(Input input, int number, List<String> problems) {
        problems.forEach(problem -> console.problem(input.file() + ", page " + number + ": " + problem));
    }
}
