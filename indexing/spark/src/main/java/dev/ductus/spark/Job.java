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
    /** Few enough that a lost task costs minutes, and enough that a million files do not make a million tasks. */
    private static final int FILES_A_TASK = 50;

    private final JavaSparkContext spark;
    private final Sources sources;
    private final Store store;
    private final Tasks tasks;

    Job(JavaSparkContext spark, Path input, Path output, Recipe recipe) throws IOException {
        this.spark = spark;
        Configuration hadoop = spark.hadoopConfiguration();
        Path from = input.getFileSystem(hadoop).makeQualified(input);
        Path to = output.getFileSystem(hadoop).makeQualified(output);
        for (Path above = from; above != null; above = above.getParent()) {
            if (above.equals(to)) {
                throw new IllegalArgumentException(input + " lies in " + output + ", where results could replace it");
            }
        }
        sources = new Sources(from, to, hadoop);
        if (sources.found().isEmpty()) {
            throw new IllegalArgumentException(input + ": the folder holds no PDF or image");
        }
        store = new Store(to, hadoop);
        Broadcast<SerializableConfiguration> shared = spark.broadcast(new SerializableConfiguration(hadoop));
        tasks = new Tasks(recipe, to, shared);
    }

    /** Returns a line that sums the run up. */
    String run() throws IOException {
        Outcome first = each(sources.found(), FILES_A_TASK, tasks::begin);
        Outcome parts = each(first.parts(), 1, tasks::readPart);
        Set<String> incomplete = parts.failures().stream().map(Failure::file).collect(Collectors.toSet());
        Map<Source, List<Part>> whole = first.parts().stream()
                .filter(part -> !incomplete.contains(part.source().relative()))
                .collect(Collectors.groupingBy(Part::source));
        Outcome all = Outcome.sum(List.of(first, parts, each(new ArrayList<>(whole.values()), 1, tasks::join)));

        List<Failure> failures = Stream.concat(sources.failures().stream(), all.failures().stream())
                .distinct()
                .sorted(Comparator.comparing(Failure::file).thenComparingInt(Failure::page))
                .toList();
        store.finish(failures);
        return "files read: " + all.read() + ", already done: " + all.skipped() + ", failures: " + failures.size()
                + " (listed in " + Store.FAILURES + ")";
    }

    private <T> Outcome each(List<T> items, int itemsATask, Function<T, Outcome> work) {
        if (items.isEmpty()) {
            return Outcome.NOTHING;
        }
        int slices = Math.min(
                items.size(), Math.max(4 * spark.defaultParallelism(), (items.size() + itemsATask - 1) / itemsATask));
        return Outcome.sum(spark.parallelize(items, slices).map(work).collect());
    }
}
