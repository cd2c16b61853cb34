package dev.ductus.spark;

import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.ResultFiles;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Internals;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.engine.SharedEngine;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** The executors' side. Each task can be run twice, as it is when an executor dies, with the same result. */
record Tasks(Recipe recipe, Path output, Broadcast<SerializableConfiguration> hadoop) implements Serializable {
    private interface Work {
        Outcome on(LocalFile file, Ductus engine) throws IOException;
    }

    /** Reads a file, or splits it if it is long. */
    Outcome begin(Source source) throws IOException {
        Store store = store();
        if (store.isDone(source, recipe.stamp(source))) {
            return Outcome.SKIPPED;
        }
        return with(source, (file, engine) -> {
            int[] pages = Internals.chosenPages(file.path(), recipe.settings());
            if (pages.length <= recipe.pagesPerTask()) {
                return write(source, engine.read(file.path()), engine, store);
            }
            List<Part> parts = new ArrayList<>();
            for (int first = 0; first < pages.length; first += recipe.pagesPerTask()) {
                parts.add(new Part(
                        source,
                        parts.size(),
                        Arrays.stream(pages, first, Math.min(pages.length, first + recipe.pagesPerTask()))
                                .mapToObj(Integer::toString)
                                .collect(Collectors.joining(","))));
            }
            return new Outcome(0, 0, parts, List.of());
        });
    }

    Outcome readPart(Part part) throws IOException {
        Store store = store();
        if (store.exists(nameOf(part))) {
            return Outcome.NOTHING;
        }
        return with(part.source(), (file, engine) -> {
            Document document = engine.with(Setting.PAGES, part.pages()).read(file.path());
            store.write(nameOf(part), out -> engine.write(document, Format.JSON, out));
            return Outcome.NOTHING;
        });
    }

    /** Takes all the parts of one document, in order. */
    Outcome join(List<Part> parts) throws IOException {
        Store store = store();
        Source source = parts.get(0).source();
        return with(source, (file, engine) -> {
            List<Page> pages = new ArrayList<>();
            for (Part part : parts) {
                try (LocalFile json =
                        new LocalFile(store.path(nameOf(part)), hadoop.value().value())) {
                    pages.addAll(Ductus.load(json.path()).pages());
                }
            }
            return write(source, new Document(file.path(), pages), engine, store);
        });
    }

    /** A file that fails costs only itself. Models that do not load fail the task, and in the end the job. */
    private Outcome with(Source source, Work work) throws IOException {
        Settings settings = recipe.settings();
        try (SharedEngine.Lease lease = SharedEngine.ofProcess(settings).lease(settings)) {
            try (LocalFile file = new LocalFile(source.path(), hadoop.value().value())) {
                return work.on(file, lease.engine());
            } catch (IOException | RuntimeException e) {
                if (Thread.currentThread().isInterrupted()) {
                    throw e;
                }
                return Outcome.failed(source, e);
            }
        }
    }

    private Outcome write(Source source, Document document, Ductus engine, Store store) throws IOException {
        List<Failure> failures = document.pages().stream()
                .flatMap(page ->
                        page.problems().stream().map(problem -> new Failure(source.relative(), page.number(), problem)))
                .toList();
        if (document.pages().stream().allMatch(page -> page.origin() == Page.Origin.FAILED)) {
            return new Outcome(0, 0, List.of(), failures);
        }
        Map<String, ResultFiles.Part> files =
                ResultFiles.of(source.name(), document, recipe.formats(), recipe.splitPages());
        store.record(source, "", files.keySet());
        for (Map.Entry<String, ResultFiles.Part> file : files.entrySet()) {
            store.write(
                    file.getKey(),
                    out -> engine.write(
                            file.getValue().document(), file.getValue().format(), out));
        }
        if (failures.isEmpty()) {
            store.record(source, recipe.stamp(source), files.keySet());
        }
        return new Outcome(1, 0, List.of(), failures);
    }

    private String nameOf(Part part) {
        return Store.WORK + "/" + recipe.stamp(part.source()) + "-" + recipe.pagesPerTask() + "-" + part.index()
                + ".json";
    }

    private Store store() throws IOException {
        return new Store(output, hadoop.value().value());
    }
}
