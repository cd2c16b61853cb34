package dev.ductus.cli.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.Input;
import dev.ductus.cli.common.OrderedExecutor;
import dev.ductus.collection.Assignment;
import dev.ductus.collection.Export;
import dev.ductus.collection.Result;
import dev.ductus.collection.ResultFolder;
import dev.ductus.collection.ResultNames;
import dev.ductus.collection.store.ScanRef;
import dev.ductus.collection.store.StoredPage;
import dev.ductus.collection.volume.Catalogue;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Sha256;
import dev.ductus.document.input.TextFiles;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Engine;
import dev.ductus.engine.Setting;
import dev.ductus.engine.reading.PlacedLine;
import dev.ductus.learning.adaptation.KnownResults;
import dev.ductus.learning.training.TranscriptPlacement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Aligns the transcripts of scans into a folder of results, where no later reading replaces them. */
record FolderAlignment(ResultFolder folder, Export export, KnownResults own, Ductus ductus, Console console) {

    private record Stored(ScanRef scan, List<Integer> numbers) {}

    List<Result> run(List<Input> inputs) throws IOException, InterruptedException {
        Catalogue catalogue = new Catalogue(ductus.settings().encoding(), console);
        List<Result> results = new ArrayList<>();
        console.expect(inputs.size());
        OrderedExecutor.run(
                inputs,
                Input::file,
                ductus.settings().threads(),
                console,
                input -> store(input.file()),
                (input, stored) -> {
                    if (!stored.numbers.isEmpty()) {
                        Assignment assignment = folder.assignFile(
                                        stored.scan,
                                        input.relative().toString(),
                                        export.outputs(),
                                        old -> old.hasMovedTo(stored.scan),
                                        false)
                                .described(0, catalogue.of(input.file()));
                        results.add(
                                folder.writer(export).write(assignment, stored.numbers, Optional.of(input.file()), ""));
                        folder.put(results.get(results.size() - 1).record());
                    }
                    console.advance(stored.numbers.size(), 1);
                });
        return results;
    }

    private Stored store(Path file) throws IOException {
        int[] chosen = new Configuration(ductus.settings()).chosenPages(file);
        Map<Integer, String> transcripts = transcripts(file, chosen);
        ScanRef scan = folder.identify(file);
        List<Integer> numbers = new ArrayList<>();
        for (int number : chosen) {
            String transcript = transcripts.getOrDefault(number, "");
            String stamp = Sha256.of(transcript.getBytes(UTF_8));
            if (transcript.isBlank()) {
                console.problem(file + ", page " + number + ": it has no transcript, and is left out");
            } else if ((!export.force()
                            && folder.stores()
                                    .pages()
                                    .get(scan, number)
                                    .filter(page -> page.stamp().equals(stamp))
                                    .isPresent())
                    || align(file, scan, number, transcript, stamp)) {
                numbers.add(number);
            }
        }
        return new Stored(scan, numbers);
    }

    private boolean align(Path file, ScanRef scan, int number, String transcript, String stamp) throws IOException {
        List<PlacedLine> lines = new ArrayList<>();
        Page page = Engine.of(ductus.with(Setting.PAGES, Integer.toString(number)))
                .read(file, (result, count) -> {}, (any, line) -> lines.add(line))
                .pages()
                .get(0);
        Optional<Page> aligned = new TranscriptPlacement(transcript).on(page, lines);
        if (aligned.isPresent()) {
            folder.stores().pages().put(scan, new StoredPage(aligned.get(), StoredPage.Kind.KEPT, stamp));
        } else {
            console.problem(file + ", page " + number + ": its transcript does not fit the " + lines.size()
                    + " lines that were found, and is left out"
                    + page.problems().stream().map(problem -> "; " + problem).collect(Collectors.joining()));
        }
        return aligned.isPresent();
    }

    /** One file has all pages with form feeds between them, or each page has a file such as {@code NAME.p0002.txt}. */
    private Map<Integer, String> transcripts(Path scan, int[] numbers) throws UnreadableException {
        Map<Integer, String> texts = new HashMap<>();
        for (String page : text(scan, "").map(all -> all.split("\f", -1)).orElse(new String[0])) {
            texts.put(texts.size() + 1, page);
        }
        for (int number : numbers) {
            text(scan, String.format(Locale.ROOT, ".p%04d", number)).ifPresent(page -> texts.put(number, page));
        }
        return texts;
    }

    private Optional<String> text(Path scan, String pageSuffix) throws UnreadableException {
        String name = String.valueOf(scan.getFileName());
        Optional<Path> file = Stream.of(ResultNames.stem(name), name)
                .flatMap(stem -> Stream.of(".gt.txt", ".txt", ".TXT")
                        .map(ending -> scan.resolveSibling(stem + pageSuffix + ending)))
                .filter(found -> Files.isRegularFile(found) && !own.isUncorrected(found))
                .findFirst();
        return file.isPresent()
                ? Optional.of(TextFiles.read(file.get(), ductus.settings().encoding()))
                : Optional.empty();
    }
}
