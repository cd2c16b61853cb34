package dev.ductus.benchmark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The time a page in each host once it is warm, on one core. A host reads one PDF in one run and three copies of it in
 * another, and the difference is the time of the last two.
 */
final class HostsReport {
    private static final int COPIES = 3;

    private final Runner runner;
    private final Pages pages;
    private final Path root;
    private final Path work;

    /** Reads the PDFs of a folder, and returns the seconds that this took. */
    private interface Host {
        double seconds(Path folder) throws IOException, InterruptedException;
    }

    HostsReport(Runner runner, Pages pages, Path root, Path work) {
        this.runner = runner;
        this.pages = pages;
        this.root = root;
        this.work = work;
    }

    void print() throws IOException, InterruptedException {
        Path pdf = pages.pdf(pages.jpegs(pages.count()));
        Path one = copies(pdf, 1);
        Path several = copies(pdf, COPIES);
        Map<String, Host> hosts = new LinkedHashMap<>();
        hosts.put("ductus read", folder -> runner.ductus(1, List.of(folder)).seconds());
        hosts.put("tika-server 3.1.0", new TikaServer(root, work, "auto")::seconds);
        // By default Tika also runs Tesseract on typed pages, which no other host does.
        hosts.put("The same, with no page sent to Tesseract", new TikaServer(root, work, "ductus")::seconds);
        hosts.put("Felix 7.0.5", this::felix);
        hosts.put("Spark 4.3.0", this::spark);
        Table table = new Table("Host", "Milliseconds a page, once warm", "Times the command line's");
        List<Double> millis = new ArrayList<>();
        for (Map.Entry<String, Host> host : hosts.entrySet()) {
            double later = host.getValue().seconds(several) - host.getValue().seconds(one);
            double own = 1000 * later / (COPIES - 1) / pages.count();
            millis.add(own);
            table.row(host.getKey(), Math.round(own), own / millis.get(0));
        }
    }

    private Path copies(Path pdf, int count) throws IOException {
        Path folder = Files.createTempDirectory(work, "pdfs");
        for (int i = 0; i < count; i++) {
            Files.copy(pdf, folder.resolve(i + ".pdf"));
        }
        return folder;
    }

    private double felix(Path folder) throws IOException, InterruptedException {
        Path bundles = root.resolve("integration-tests/felix/target/bundles");
        Stream<Object> command = Stream.of(
                Runner.JAVA,
                "-cp",
                Runner.OWN_CLASSES + File.pathSeparator + bundles.resolve("org.apache.felix.framework.jar"),
                FelixReading.class.getName(),
                Files.createTempDirectory(work, "felix"),
                folder,
                root.resolve("bundle/onnxruntime/target/ductus-onnxruntime-bundle.jar"),
                root.resolve("bundle/ductus/target/ductus-bundle.jar"));
        Stream<Path> services = Stream.of(
                        "osgi.util.function",
                        "osgi.util.promise",
                        "osgi.service.component",
                        "apache.felix.configadmin",
                        "apache.felix.scr")
                .map(name -> bundles.resolve("org." + name + ".jar"));
        return runner.run(1, Stream.concat(command, services).toArray()).seconds();
    }

    private double spark(Path folder) throws IOException, InterruptedException {
        return runner.run(
                        1,
                        "env",
                        "SPARK_LOCAL_IP=127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME=127.0.0.1",
                        Runner.JAVA,
                        "-Xmx1g",
                        "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                        "--add-opens=java.base/java.nio=ALL-UNNAMED",
                        "-cp",
                        root.resolve("integration-tests/spark/target/spark/jars") + "/*",
                        "org.apache.spark.deploy.SparkSubmit",
                        "--master",
                        "local[1]",
                        "--conf",
                        "spark.ui.enabled=false",
                        root.resolve("indexing/spark/target/ductus-spark-all.jar"),
                        folder,
                        Files.createTempDirectory(work, "spark"))
                .seconds();
    }
}
