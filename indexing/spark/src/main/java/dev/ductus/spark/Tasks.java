package dev.ductus.spark;

import dev.ductus.collection.Assignment;
import dev.ductus.collection.Messages;
import dev.ductus.collection.Result;
import dev.ductus.collection.ResultWriter;
import dev.ductus.collection.Stores;
import dev.ductus.collection.store.PageStore;
import dev.ductus.collection.store.ResultRecord;
import dev.ductus.collection.store.ScanRef;
import dev.ductus.collection.store.StoredPage;
import dev.ductus.document.common.Sha256;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Engine;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.engine.SharedEngine;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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

    /** The SHA-256 of a file, or else why it cannot be read. */
    Serializable identify(SourceFile source) throws IOException {
        try {
            return Sha256.of(
                    HadoopStorage.fileSystem(source.path(), hadoop.value().value())
                            .open(source.path()));
        } catch (IOException | RuntimeException e) {
            return failedAlone(source, e);
        }
    }

    /** The models are the executors', which the driver may lack. */
    String readingStamp() throws IOException {
        try (SharedEngine.Lease lease = lease()) {
            return Engine.of(lease.engine()).readingStamp();
        }
    }

    /** Reads a file, or splits it if it is long. */
    TaskOutcome begin(DocumentPart whole) throws IOException {
        SourceFile source = whole.source();
        String request = request();
        try {
            ResultRecord record = current(whole).record();
            if (writer(new ArrayList<>()).isDone(record, request)) {
                return new TaskOutcome(0, 1, List.of(), problems(source, record));
            }
        } catch (IOException | RuntimeException e) {
            return failedAlone(source, e);
        }
        return with(source, (file, engine) -> {
            List<Integer> unread = unread(whole, new Configuration(job.settings()).chosenPages(file.path()), engine);
            if (unread.size() <= job.pagesPerTask()) {
                read(whole, unread, file, engine);
                TaskOutcome written = write(whole, file);
                return unread.isEmpty() ? new TaskOutcome(0, 1, List.of(), written.failures()) : written;
            }
            List<DocumentPart> parts = new ArrayList<>();
            for (int first = 0; first < unread.size(); first += job.pagesPerTask()) {
                parts.add(whole.withPages(unread.subList(first, Math.min(unread.size(), first + job.pagesPerTask()))));
            }
            return new TaskOutcome(0, 0, parts, List.of());
        });
    }

    TaskOutcome readPart(DocumentPart part) throws IOException {
        return with(part.source(), (file, engine) -> {
            read(
                    part,
                    unread(
                            part,
                            part.pages().stream().mapToInt(number -> number).toArray(),
                            engine),
                    file,
                    engine);
            return TaskOutcome.NOTHING;
        });
    }

    /** Writes the results of a document whose parts are all read. */
    TaskOutcome join(DocumentPart whole) throws IOException {
        return with(whole.source(), (file, engine) -> write(whole, file));
    }

    private List<Integer> unread(DocumentPart part, int[] numbers, Ductus engine) throws IOException {
        ScanRef scan = part.assignment().record().scan();
        return IntStream.of(
                        job.force()
                                ? numbers
                                : stores().unread(
                                                scan,
                                                numbers,
                                                Engine.of(engine).readingStamp(),
                                                job.export().needsBoxes()))
                .boxed()
                .toList();
    }

    private void read(DocumentPart part, List<Integer> numbers, LocalFile file, Ductus engine) throws IOException {
        String stamp = Engine.of(engine).readingStamp();
        PageStore pages = stores().pages();
        Engine.of(engine)
                .readPages(
                        file.path(),
                        numbers.stream().mapToInt(number -> number).toArray(),
                        result -> pages.put(
                                part.assignment().record().scan(),
                                StoredPage.read(result.page(), result.isFinal(), stamp)));
    }

    /**
     * Runs some work on a file. A file that fails costs only itself, while models that do not load fail the task and in
     * the end the job.
     */
    private TaskOutcome with(SourceFile source, Work work) throws IOException {
        try (SharedEngine.Lease lease = lease()) {
            try (LocalFile file = new LocalFile(source.path(), hadoop.value().value())) {
                return work.on(file, lease.engine());
            } catch (IOException | RuntimeException e) {
                return failedAlone(source, e);
            }
        }
    }

    private SharedEngine.Lease lease() throws IOException {
        Settings settings = onTasksGpu(job.settings());
        return SharedEngine.ofProcess(settings).lease(settings);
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

    private TaskOutcome write(DocumentPart whole, LocalFile file) throws IOException {
        SourceFile source = whole.source();
        Assignment assignment = current(whole);
        List<Integer> numbers = IntStream.of(new Configuration(job.settings()).chosenPages(file.path()))
                .boxed()
                .toList();
        List<Failure> failures = new ArrayList<>();
        if (!stores().hasAnyText(assignment.record().scan(), numbers)) {
            Result failed = new Result(stores(), assignment.record());
            for (int number : numbers) {
                failed.reading(number)
                        .page()
                        .problems()
                        .forEach(problem -> failures.add(new Failure(source.relative(), number, problem)));
            }
            return new TaskOutcome(0, 0, List.of(), failures);
        }
        List<String> warnings = new ArrayList<>();
        failures.addAll(problems(
                source,
                writer(warnings)
                        .write(assignment, numbers, Optional.of(file.path()), request())
                        .record()));
        warnings.forEach(warning -> failures.add(new Failure(source.relative(), 0, warning)));
        return new TaskOutcome(1, 0, List.of(), failures);
    }

    /** An earlier attempt at the same task may have written files since the driver looked. */
    private Assignment current(DocumentPart part) throws IOException {
        Assignment given = part.assignment();
        return stores().records()
                .get(given.record().name())
                .filter(stored -> stored.scan().equals(given.record().scan()))
                .map(stored ->
                        new Assignment(stored.described(0, given.record().descriptions()), null, given.retired()))
                .orElse(given);
    }

    private static List<Failure> problems(SourceFile source, ResultRecord record) {
        return record.pages().stream()
                .flatMap(page ->
                        page.problems().stream().map(problem -> new Failure(source.relative(), page.number(), problem)))
                .toList();
    }

    private String request() throws IOException {
        return readingStamp() + job.settings().get(Setting.PAGES);
    }

    private ResultWriter writer(List<String> warnings) throws IOException {
        return new ResultWriter(stores(), job.export(), Messages.to(warnings::add));
    }

    private Stores stores() throws IOException {
        return HadoopStorage.stores(output, hadoop.value().value());
    }
}
