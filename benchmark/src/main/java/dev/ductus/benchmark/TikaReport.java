package dev.ductus.benchmark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The processor time that one PDF takes in Tika with the drop-in jar, beside the command line's. */
final class TikaReport {
    private final Runner runner;
    private final Pages pages;
    private final Path root;

    TikaReport(Runner runner, Pages pages, Path root) {
        this.runner = runner;
        this.pages = pages;
        this.root = root;
    }

    void print() throws IOException, InterruptedException {
        Path pdf = pages.pdf(pages.jpegs(pages.count()));
        Map<String, List<Object>> hosts = new LinkedHashMap<>();
        hosts.put(
                "tika-app 3.2.2",
                List.of(classPath(3, "tika-app.jar"), "org.apache.tika.cli.TikaCLI", "--text", "--encoding=UTF-8"));
        hosts.put("Tika 4.2.0", List.of(classPath(4, "hosts/*"), TikaText.class.getName()));
        Table table = new Table(
                "A PDF of " + pages.count() + " pages",
                "Cores",
                "Processor seconds",
                "Times the command line's",
                "Percent of its words");
        for (int cores = 1; cores <= Math.min(2, Runtime.getRuntime().availableProcessors()); cores++) {
            Run own = runner.run(cores, root.resolve("bin/ductus"), "read", "--quiet", pdf);
            table.row("ductus read", cores, own.processorSeconds(), "", "");
            for (Map.Entry<String, List<Object>> host : hosts.entrySet()) {
                Run run = runner.run(
                        cores,
                        Stream.of(List.of(Runner.JAVA, "-Dfile.encoding=UTF-8", "-cp"), host.getValue(), List.of(pdf))
                                .flatMap(List::stream)
                                .toArray());
                table.row(
                        host.getKey(),
                        cores,
                        run.processorSeconds(),
                        run.processorSeconds() / own.processorSeconds(),
                        percentFound(own.output(), run.output()));
            }
        }
    }

    private String classPath(int version, String tika) {
        return String.join(
                File.pathSeparator,
                root + "/integration-tests/tika" + version + "/target/" + tika,
                root + "/tika-parser/tika" + version + "/target/ductus-tika" + version + "-all.jar",
                Runner.OWN_CLASSES);
    }

    private static double percentFound(String wanted, String given) {
        Map<String, Long> found = counts(given);
        Map<String, Long> words = counts(wanted);
        return 100.0
                * words.entrySet().stream()
                        .mapToLong(word -> Math.min(word.getValue(), found.getOrDefault(word.getKey(), 0L)))
                        .sum()
                / words.values().stream().mapToLong(Long::longValue).sum();
    }

    private static Map<String, Long> counts(String text) {
        return Stream.of(text.strip().split("\\s+"))
                .collect(Collectors.groupingBy(word -> word, Collectors.counting()));
    }
}
