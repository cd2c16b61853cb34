package dev.ductus.spark;

import dev.ductus.collection.Assignment;
import dev.ductus.collection.Messages;
import dev.ductus.collection.Output;
import dev.ductus.collection.ResultFolder;
import dev.ductus.collection.Stores;
import dev.ductus.collection.intake.EarlierResults;
import dev.ductus.collection.intake.ResultFolders;
import dev.ductus.collection.store.Content;
import dev.ductus.collection.store.ScanRef;
import dev.ductus.collection.volume.Catalogue;
import dev.ductus.engine.Setting;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** The driver's side: files are identified and named, short ones are read whole and long ones in parts, and those are joined. */
final class Job {
    /**
     * The files in a task: few enough that a lost task costs minutes, and enough that a million files do not make a
     * million tasks.
     */
    private static final int FILES_A_TASK = 50;

    private static final String FAILURES = "_failures.jsonl";

    private final JavaSparkContext spark;
    private final SourceListing sources;
    private final Stores stores;
    private final JobSettings settings;
    private final boolean refusesColons;
    private final Tasks tasks;

    Job(JavaSparkContext spark, Path input, Path output, JobSettings settings) throws IOException {
        this.spark = spark;
        Configuration hadoop = spark.hadoopConfiguration();
        Path from = input.getFileSystem(hadoop).makeQualified(input);
        Path to = output.getFileSystem(hadoop).makeQualified(output);
        for (Path above = from; above != null; above = above.getParent()) {
            if (above.equals(to)) {
                throw new IllegalArgumentException(input + " lies in " + output + ", where results could replace it");
            }
        }
        sources = new SourceListing(from, to, hadoop);
        if (sources.found().isEmpty()) {
            throw new IllegalArgumentException(input + ": the folder holds no PDF or image");
        }
        stores = HadoopStorage.stores(to, hadoop);
        this.settings = settings;
        refusesColons =
                Set.of("hdfs", "webhdfs", "swebhdfs").contains(to.toUri().getScheme());
        Broadcast<SerializableConfiguration> shared = spark.broadcast(new SerializableConfiguration(hadoop));
        tasks = new Tasks(settings, to, shared);
    }

    /** Returns a line that sums the run up. {@code warnings} hears what concerns the whole folder. */
    String run(Consumer<String> warnings) throws IOException {
        Messages messages = Messages.to(warnings);
        try (ResultFolder folder = new ResultFolders(settings.settings().encoding(), messages).forWriting(stores)) {
            List<Failure> unopened = new ArrayList<>(sources.failures());
            List<DocumentPart> files = assign(folder, identify(folder, unopened), messages);
            TaskOutcome first = TaskOutcome.sum(each(files, FILES_A_TASK, tasks::begin));
            TaskOutcome parts = TaskOutcome.sum(each(first.parts(), 1, tasks::readPart));
            Set<String> incomplete =
                    parts.failures().stream().map(Failure::file).collect(Collectors.toSet());
            List<DocumentPart> whole = first.parts().stream()
                    .filter(part -> !incomplete.contains(part.source().relative()))
                    .map(part -> part.withPages(List.of()))
                    .distinct()
                    .toList();
            TaskOutcome all = TaskOutcome.sum(List.of(first, parts, TaskOutcome.sum(each(whole, 1, tasks::join))));

            List<Failure> failures = Stream.concat(unopened.stream(), all.failures().stream())
                    .distinct()
                    .sorted(Comparator.comparing(Failure::file).thenComparingInt(Failure::page))
                    .toList();
            finish(failures);
            return "files read: " + all.read() + ", already done: " + all.skipped() + ", failures: " + failures.size()
                    + " (listed in " + FAILURES + ")";
        }
    }

    /** The executors take the digest of each file that the folder does not know in its present state. */
    private Map<SourceFile, ScanRef> identify(ResultFolder folder, List<Failure> failures) {
        List<SourceFile> unknown = sources.found().stream()
                .filter(source ->
                        folder.knownDigest(source.place(), source.state()).isEmpty())
                .toList();
        Iterator<Serializable> answers =
                each(unknown, FILES_A_TASK, tasks::identify).iterator();
        Map<SourceFile, ScanRef> scans = new LinkedHashMap<>();
        for (SourceFile source : sources.found()) {
            Serializable answer = folder.knownDigest(source.place(), source.state())
                    .<Serializable>map(digest -> digest)
                    .orElseGet(answers::next);
            if (answer instanceof TaskOutcome failed) {
                failures.addAll(failed.failures());
            } else {
                scans.put(source, source.withDigest(answer.toString()));
            }
        }
        return scans;
    }

    private List<DocumentPart> assign(ResultFolder folder, Map<SourceFile, ScanRef> scans, Messages messages)
            throws IOException {
        EarlierResults earlier =
                new EarlierResults(folder, key -> settings.settings().get(Setting.named(key)));
        Tasks shared = tasks;
        String stamp = earlier.isEmpty()
                ? ""
                : each(List.of(""), 1, any -> shared.readingStamp()).get(0);
        Catalogue catalogue = new Catalogue(settings.settings().encoding(), messages);
        Set<String> places = scans.values().stream().map(ScanRef::place).collect(Collectors.toSet());
        Set<Output> outputs = settings.export().outputs();
        List<DocumentPart> files = new ArrayList<>();
        for (Map.Entry<SourceFile, ScanRef> file : scans.entrySet()) {
            SourceFile source = file.getKey();
            ScanRef scan = file.getValue();
            earlier.bindSparkFile(scan, source.relative(), stamp);
            Assignment assignment = folder.assignFile(
                    scan,
                    refusesColons ? source.relative().replace(':', '_') : source.relative(),
                    outputs,
                    old -> !places.contains(old.place()) && old.hasMovedTo(scan),
                    false);
            files.add(new DocumentPart(
                    source,
                    assignment.described(0, scan.path().map(catalogue::of).orElse(Map.of())),
                    List.of()));
        }
        return files;
    }

    private void finish(List<Failure> failures) throws IOException {
        stores.files()
                .write(
                        FAILURES,
                        Content.of(failures.stream()
                                .map(failure -> failure.json() + "\n")
                                .collect(Collectors.joining())));
        for (String partial : stores.files().list(HadoopStorage.WORK, 1)) {
            stores.files().delete(partial);
        }
    }

    @SuppressWarnings("unchecked")
    private <T, R> List<R> each(List<T> items, int itemsATask, Function<T, R> work) {
        if (items.isEmpty()) {
            return List.of();
        }
        int slices = Math.min(
                items.size(), Math.max(4 * spark.defaultParallelism(), (items.size() + itemsATask - 1) / itemsATask));
        List<byte[]> outcomes = spark.parallelize(
                        items.stream().map(JavaBytes::of).collect(Collectors.toCollection(ArrayList::new)), slices)
                .map(item -> JavaBytes.of(work.call((T) JavaBytes.read(item))))
                .collect();
        return outcomes.stream().map(outcome -> (R) JavaBytes.read(outcome)).toList();
    }
}
