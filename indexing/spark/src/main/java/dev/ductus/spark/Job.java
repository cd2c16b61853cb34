package dev.ductus.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** The driver's side: short files are read whole, then long ones in parts, and then those parts are joined. */
final class Job {
    /**
     * The files in a task: few enough that a lost task costs minutes, and enough that a million files do not make a
     * million tasks.
     */
    private static final int FILES_A_TASK = 50;

    private final JavaSparkContext spark;
    private final SourceListing sources;
    private final ResultStore store;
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
        sources = new SourceListing(from, to, settings, hadoop);
        if (sources.found().isEmpty()) {
            throw new IllegalArgumentException(input + ": the folder holds no PDF or image");
        }
        store = new ResultStore(to, hadoop);
        Broadcast<SerializableConfiguration> shared = spark.broadcast(new SerializableConfiguration(hadoop));
        tasks = new Tasks(settings, to, shared);
    }

    /** Returns a line that sums the run up. */
    String run() throws IOException {
        TaskOutcome first = each(sources.found(), FILES_A_TASK, tasks::begin);
        TaskOutcome parts = each(first.parts(), 1, tasks::readPart);
        Set<String> incomplete = parts.failures().stream().map(Failure::file).collect(Collectors.toSet());
        Map<SourceFile, List<DocumentPart>> whole = first.parts().stream()
                .filter(part -> !incomplete.contains(part.source().relative()))
                .collect(Collectors.groupingBy(DocumentPart::source));
        TaskOutcome all = TaskOutcome.sum(List.of(first, parts, each(new ArrayList<>(whole.values()), 1, tasks::join)));

        List<Failure> failures = Stream.concat(sources.failures().stream(), all.failures().stream())
                .distinct()
                .sorted(Comparator.comparing(Failure::file).thenComparingInt(Failure::page))
                .toList();
        store.finish(failures);
        return "files read: " + all.read() + ", already done: " + all.skipped() + ", failures: " + failures.size()
                + " (listed in " + ResultStore.FAILURES + ")";
    }

    @SuppressWarnings("unchecked")
    private <T> TaskOutcome each(List<T> items, int itemsATask, Function<T, TaskOutcome> work) {
        if (items.isEmpty()) {
            return TaskOutcome.NOTHING;
        }
        int slices = Math.min(
                items.size(), Math.max(4 * spark.defaultParallelism(), (items.size() + itemsATask - 1) / itemsATask));
        List<byte[]> outcomes = spark.parallelize(
                        items.stream().map(JavaBytes::of).collect(Collectors.toCollection(ArrayList::new)), slices)
                .map(item -> JavaBytes.of(work.call((T) JavaBytes.read(item))))
                .collect();
        return TaskOutcome.sum(outcomes.stream()
                .map(outcome -> (TaskOutcome) JavaBytes.read(outcome))
                .toList());
    }
}
