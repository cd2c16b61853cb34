package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The job under Spark's own submit program, on a standalone cluster whose executors are processes. */
class SparkTest {
    private static final Path HOME = Project.ROOT.resolve("integration-tests/spark/target/spark");
    private static final Path JOB = Project.ROOT.resolve("indexing/spark/target/ductus-spark-all.jar");

    @TempDir
    Path folder;

    private Path scans;
    private Path out;

    @BeforeEach
    void collection() throws IOException {
        scans = Files.createDirectories(folder.resolve("in/box 1")).getParent();
        out = folder.resolve("out");
        Files.write(scans.resolve("a.png"), NoteImage.png(NoteImage.IMAGE));
        Files.write(scans.resolve("a.tif"), Images.tiff("CCITT T.6", false, Images.bitonal()));
        Files.write(scans.resolve("box 1/lettre à 10:30 [1]%20"), NoteImage.IMAGE.encode("jpeg", 0.9f));
        Files.write(
                scans.resolve("box 1/fax.pdf"),
                Pdfs.of(
                        Pdfs.encoded(Pdfs.jbig2(), COSName.JBIG2_DECODE, 1),
                        Pdfs.scan(),
                        Pdfs.text("Born digital, and never scanned", RenderingMode.FILL)));
        Files.writeString(scans.resolve("notes.txt"), "Not a scan.");
        Files.writeString(scans.resolve("broken.jpg"), "Not a scan either.");
    }

    @Test
    void withKryoAndAnExecutorKilledTheResultsEqualTheCommandLines() throws Exception {
        Files.copy(Project.SAMPLE, scans.resolve("sample.jpg"));
        Files.write(
                scans.resolve("long.tif"),
                Images.tiff(
                        "CCITT T.6",
                        false,
                        Stream.generate(Images::bitonal).limit(40).toArray(BufferedImage[]::new)));
        String formats = "text,hocr,alto,json,html";
        Path log = folder.resolve("log");
        Process driver = submit("local-cluster[2,1,1024]", scans, out, "--format", formats, "--pages-per-task", 2)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            Project.await("pages are being read", () -> {
                assertThat(driver.isAlive()).as(Files.readString(log)).isTrue();
                String[] pages = out.resolve(".ductus/pages").toFile().list();
                return pages != null && pages.length >= 5;
            });
            List<ProcessHandle> executors = driver.descendants()
                    .filter(process -> commandLine(process).contains("ExecutorBackend"))
                    .toList();
            assertThat(executors).hasSize(2);
            executors.get(0).destroyForcibly();
            assertThat(driver.waitFor()).as(Files.readString(log)).isZero();
        } finally {
            Project.kill(driver);
        }

        assertThat(Files.readString(log)).contains("Lost executor", "files read: 6, already done: 0, failures: 1");
        assertIsWhatTheCommandLineGives("--format", formats);
        assertThat(out.resolve(".ductus/work")).isEmptyDirectory();
    }

    @Test
    void onAnotherFileSystemASecondRunReadsOnlyWhatIsLeft() throws Exception {
        List<String> documented = List.of(Manual.example("spark.md", "sh", "spark-submit")
                .replaceFirst("(?s).*results\\s+\\\\?", "")
                .strip()
                .split("\\s+"));
        Object[] arguments = Stream.concat(
                        Stream.of("viewfs://archive/root/in", "viewfs://archive/root/out"), documented.stream())
                .toArray();

        assertThat(Project.run(submit("local[2]", arguments)).err())
                .contains("files read: 4, already done: 0, failures: 1");
        assertThat(out.resolve("_failures.jsonl"))
                .content()
                .hasLineCount(1)
                .contains("\"file\":\"broken.jpg\"", "not a PDF, TIFF");
        FileTime written = Files.getLastModifiedTime(out.resolve("a.txt"));
        Files.write(scans.resolve("broken.jpg"), NoteImage.IMAGE.encode("jpeg", 0.8f));
        Files.delete(out.resolve("box 1/fax.json"));

        assertThat(Project.run(submit("local[2]", arguments)).err())
                .contains("files read: 1, already done: 4, failures: 0");
        assertThat(Files.getLastModifiedTime(out.resolve("a.txt"))).isEqualTo(written);
        assertThat(out.resolve("_failures.jsonl")).isEmptyFile();
        assertIsWhatTheCommandLineGives("--format", "text,alto,json", "--lang", "en");
    }

    @Test
    void onHdfsANameWithAColonIsWrittenAndAResultIsReplaced() throws Exception {
        Configuration hadoop = new Configuration();
        hadoop.set("dfs.namenode.http-address", "127.0.0.1:0");
        try (MiniDFSCluster hdfs =
                new MiniDFSCluster.Builder(hadoop, folder.resolve("hdfs").toFile()).build()) {
            org.apache.hadoop.fs.Path results = new org.apache.hadoop.fs.Path(hdfs.getURI() + "/out");
            org.apache.hadoop.fs.Path text = new org.apache.hadoop.fs.Path(results, "box 1/lettre à 10_30 [1]%20.txt");
            hdfs.getFileSystem().create(text).close();

            assertThat(Project.run(submit("local[2]", scans, results, "--force"))
                            .err())
                    .contains("files read: 4, already done: 0, failures: 1");
            assertThat(hdfs.getFileSystem().open(text)).hasContent(Note.TEXT);
        }
    }

    @Test
    void aPretrainedLanguageModelRunsInTheJob() throws Exception {
        String model = "language-model=" + Pretrained.TINY;
        Project.run(submit(
                        "local[1]",
                        scans.resolve("a.png"),
                        out,
                        "--format",
                        "json",
                        "--set",
                        "quality=best",
                        "--set",
                        model))
                .successfulOutput();

        assertThat(out.resolve("a.json")).content().contains("\"languageModel\":\"tiny@", "\"problems\":[]");
    }

    /** With no GPU here, the refusal shows which one the task asked for. */
    @Test
    void aTaskTakesTheGpuThatSparkGivesIt() throws Exception {
        Path discovery = Files.writeString(
                folder.resolve("gpus.sh"), "#!/bin/sh\necho '{\"name\": \"gpu\", \"addresses\": [\"3\"]}'\n");
        assertThat(discovery.toFile().setExecutable(true)).isTrue();
        ProcessBuilder job = submit("local-cluster[1,1,1024]", scans, out, "--set", "device=cuda");
        List<String> command = new ArrayList<>(job.command());
        command.addAll(
                1,
                List.of(
                        "-Dspark.worker.resource.gpu.discoveryScript=" + discovery,
                        "-Dspark.worker.resource.gpu.amount=1",
                        "-Dspark.executor.resource.gpu.amount=1",
                        "-Dspark.task.resource.gpu.amount=1",
                        "-Dspark.task.maxFailures=1"));

        assertThat(Project.run(job.command(command)).err()).contains("device cuda:3: ");
    }

    @Test
    void aWrongSettingIsRefusedBeforeAnyWork() throws Exception {
        Project.Result result = Project.run(submit("local[1]", scans, out, "--set", "lang=xx"));

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains("lang takes one of");
        assertThat(out).doesNotExist();
    }

    private void assertIsWhatTheCommandLineGives(Object... options) throws Exception {
        Path expected = folder.resolve("expected");
        Project.ductus(Stream.concat(Stream.of("read", scans, "--out", expected), Stream.of(options))
                .toArray());
        assertThat(results(out)).hasSizeGreaterThan(10).isEqualTo(results(expected));
        for (String name : results(expected)) {
            assertThat(out.resolve(name)).hasSameTextualContentAs(expected.resolve(name), UTF_8);
        }
    }

    private static List<String> results(Path folder) throws IOException {
        return Project.files(folder).stream()
                .filter(name -> !name.matches("[._].*|index.html|ductus-pictures/.*"))
                .toList();
    }

    /** Java's own view of a process's command line is cut short. */
    private static String commandLine(ProcessHandle process) {
        try {
            return Files.readString(Path.of("/proc/" + process.pid() + "/cmdline"));
        } catch (IOException ended) {
            return "";
        }
    }

    private ProcessBuilder submit(String master, Object... arguments) {
        Project.require(Files.isDirectory(Path.of("/proc/self")), "needs Linux, to find the executors");
        ProcessBuilder command = Project.command(Stream.concat(
                        Stream.of(
                                Project.JAVA,
                                "-Xmx1g",
                                "-XX:TieredStopAtLevel=1",
                                "-XX:+UseSerialGC",
                                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                                "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED",
                                "--add-opens=java.base/java.util=ALL-UNNAMED",
                                "-cp",
                                HOME.resolve("jars") + "/*",
                                "org.apache.spark.deploy.SparkSubmit",
                                "--master",
                                master,
                                "--conf",
                                "spark.ui.enabled=false",
                                "--conf",
                                "spark.serializer="
                                        + (master.startsWith("local-cluster")
                                                ? "org.apache.spark.serializer.KryoSerializer"
                                                : "org.apache.spark.serializer.JavaSerializer"),
                                "--conf",
                                "spark.master.rest.enabled=false",
                                "--conf",
                                "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
                                "--conf",
                                "spark.local.dir=" + folder,

                                // Hadoop cannot name a checksum file for a name with a colon.
                                "--conf",
                                "spark.hadoop.fs.file.impl=org.apache.hadoop.fs.RawLocalFileSystem",
                                "--conf",
                                "spark.hadoop.fs.viewfs.mounttable.archive.link./root=" + folder.toUri(),
                                JOB),
                        Stream.of(arguments))
                .toArray());
        command.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        HOME.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "127.0.0.1"));
        return command;
    }
}
