package dev.ductus.spark;

import dev.ductus.document.format.Format;
import dev.ductus.engine.Setting;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The job's command line, for {@code spark-submit}. */
@Command(
        name = "ductus-spark",
        description = "Reads the handwriting in a collection of PDFs and images.",
        sortOptions = false)
public final class Main implements Callable<Integer> {
    private static final int WRONG_USE = 2;

    @Spec
    private CommandSpec command;

    @Parameters(
            index = "0",
            paramLabel = "INPUT",
            description = "A Hadoop path: a folder, which is searched at any depth, or one file.")
    private String input = "";

    @Parameters(index = "1", paramLabel = "OUTPUT", description = "A Hadoop path for the results.")
    private String output = "";

    @Option(
            names = "--format",
            split = ",",
            paramLabel = "FORMAT",
            defaultValue = "text",
            description = "Any of text (the default), hocr, alto, page, pdf, json and html.")
    private List<Format> formats = List.of();

    @Option(names = "--split-pages", description = "Write a file for each page.")
    private boolean splitPages;

    @Option(
            names = "--force",
            description =
                    "Read the files that are already done too, and replace results that were changed or made by others.")
    private boolean force;

    @Option(
            names = "--pages-per-task",
            paramLabel = "N",
            defaultValue = "100",
            description = "A longer document is split among tasks. Default: 100.")
    private int pagesPerTask;

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "A setting, such as lang=fr.")
    private Map<String, String> settings = new TreeMap<>();

    @SuppressWarnings("UnusedVariable") // picocli acts on it.
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    private boolean help;

    private Main() {}

    public static void main(String[] arguments) {
        int code = new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .execute(arguments);
        // YARN takes any call of exit for a failure.
        if (code != 0) {
            System.exit(code);
        }
    }

    @Override
    public Integer call() throws IOException {
        SparkConf configuration = new SparkConf().setIfMissing("spark.app.name", "Ductus");
        JobSettings jobSettings = jobSettings(configuration.get("spark.executor.cores", "auto"));
        try (JavaSparkContext spark = new JavaSparkContext(configuration)) {
            Job job;
            try {
                job = new Job(spark, new Path(input), new Path(output), jobSettings);
            } catch (IllegalArgumentException | FileNotFoundException e) {
                command.commandLine().getErr().println("ductus: " + e.getMessage());
                return WRONG_USE;
            }
            Consumer<String> say = message -> command.commandLine().getErr().println("ductus: " + message);
            say.accept(job.run(say));
            return 0;
        }
    }

    private JobSettings jobSettings(String executorCores) {
        Map<String, String> chosen = new TreeMap<>(settings);
        chosen.putIfAbsent(Setting.THREADS.key(), executorCores);
        chosen.putIfAbsent(Setting.PASSWORD.key(), System.getenv().getOrDefault("DUCTUS_PASSWORD", ""));
        try {
            return new JobSettings(chosen, EnumSet.copyOf(formats), splitPages, force, pagesPerTask);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
    }
}
