package dev.ductus.spark;

import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.batch.ResultDigest;
import dev.ductus.document.batch.ResultFiles;
import dev.ductus.document.format.Format;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Internals;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.engine.SharedEngine;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.resource.ResourceInformation;
import org.apache.spark.util.SerializableConfiguration;

/** The executors' side. Each task can be run twice, as it is when an executor dies, with the same result. */
record Tasks(JobSettings job, Path output, Broadcast<SerializableConfiguration> hadoop) implements Serializable {
    private interface Work {
        TaskOutcome on(LocalFile file, Ductus engine) throws IOException;
    }

    /** Reads a file, or splits it if it is long. */
    TaskOutcome begin(SourceFile source) throws IOException {
        ResultStore store = store();
        try {
            if (!job.force() && store.isDone(source, job.stamp(source))) {
                return TaskOutcome.SKIPPED;
            }
        } catch (IOException | RuntimeException e) {
            return failedAlone(source, e);
        }
        return with(source, (file, engine) -> {
            int[] pages = Internals.chosenPages(file.path(), job.settings());
            if (pages.length <= job.pagesPerTask()) {
                return write(source, engine.read(file.path()), engine, store);
            }
            List<DocumentPart> parts = new ArrayList<>();
            for (int first = 0; first < pages.length; first += job.pagesPerTask()) {
                parts.add(new DocumentPart(
                        source,
                        parts.size(),
                        Arrays.stream(pages, first, Math.min(pages.length, first + job.pagesPerTask()))
                                .mapToObj(Integer::toString)
                                .collect(Collectors.joining(","))));
            }
            return new TaskOutcome(0, 0, parts, List.of());
        });
    }

    TaskOutcome readPart(DocumentPart part) throws IOException {
        ResultStore store = store();
        try {
            if (store.exists(nameOf(part))) {
                return TaskOutcome.NOTHING;
            }
        } catch (IOException | RuntimeException e) {
            return failedAlone(part.source(), e);
        }
        return with(part.source(), (file, engine) -> {
            Document document = engine.with(Setting.PAGES, part.pages()).read(file.path());
            store.write(nameOf(part), out -> engine.write(document, Format.JSON, out));
            return TaskOutcome.NOTHING;
        });
    }

    /** Joins all the parts of one document, which are given in order, and writes its results. */
    TaskOutcome join(List<DocumentPart> parts) throws IOException {
        ResultStore store = store();
        SourceFile source = parts.get(0).source();
        return with(source, (file, engine) -> {
            List<Page> pages = new ArrayList<>();
            for (DocumentPart part : parts) {
                try (LocalFile json =
                        new LocalFile(store.path(nameOf(part)), hadoop.value().value())) {
                    pages.addAll(Ductus.load(json.path()).pages());
                }
            }
            return write(source, new Document(file.path(), pages), engine, store);
        });
    }

    /**
     * Runs some work on a file. A file that fails costs only itself, while models that do not load fail the task and in
     * the end the job.
     */
    private TaskOutcome with(SourceFile source, Work work) throws IOException {
        Settings settings = onTasksGpu(job.settings());
        try (SharedEngine.Lease lease = SharedEngine.ofProcess(settings).lease(settings)) {
            try (LocalFile file = new LocalFile(source.path(), hadoop.value().value())) {
                return work.on(file, lease.engine());
            } catch (IOException | RuntimeException e) {
                return failedAlone(source, e);
            }
        }
    }

    /** The settings with the first GPU that Spark has given this task, unless they name a GPU or the CPU themselves. */
    private static Settings onTasksGpu(Settings settings) {
        ResourceInformation gpus = TaskContext.get().resourcesJMap().get("gpu");
        String device = settings.get(Setting.DEVICE);
        return gpus != null
                        && gpus.addresses().length > 0
                        && gpus.addresses()[0].matches("[0-9]{1,3}")
                        && List.of("auto", "cuda").contains(device)
                ? settings.with(Setting.DEVICE, device + ":" + gpus.addresses()[0])
                : settings;
    }

    /** The outcome of a file that failed. A task that Spark has killed fails instead, since the file is not at fault. */
    private static TaskOutcome failedAlone(SourceFile source, Exception cause) throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new IOException("the task was killed", cause);
        }
        return TaskOutcome.failed(source, cause);
    }

    private TaskOutcome write(SourceFile source, Document document, Ductus engine, ResultStore store)
            throws IOException {
        List<Failure> failures = document.pages().stream()
                .flatMap(page ->
                        page.problems().stream().map(problem -> new Failure(source.relative(), page.number(), problem)))
                .toList();
        if (document.pages().stream().allMatch(page -> page.origin() == Page.Origin.FAILED)) {
            return new TaskOutcome(0, 0, List.of(), failures);
        }
        Map<String, ResultStore.Content> files = new LinkedHashMap<>();
        ResultFiles.of(source.name(), document, job.formats(), job.splitPages())
                .forEach((file, part) -> files.put(file, out -> engine.write(part.document(), part.format(), out)));
        Stream<Failure> leftAlone =
                store.writeResults(source, failures.isEmpty() ? job.stamp(source) : "", files, job.force()).stream()
                        .map(file -> new Failure(source.relative(), 0, ResultDigest.leftAlone(file)));
        return new TaskOutcome(
                1, 0, List.of(), Stream.concat(failures.stream(), leftAlone).toList());
    }

    private String nameOf(DocumentPart part) {
        return ResultStore.WORK + "/" + job.stamp(part.source()) + "-" + job.pagesPerTask() + "-" + part.index()
                + ".json";
    }

    private ResultStore store() throws IOException {
        return new ResultStore(output, hadoop.value().value());
    }
}
