package dev.ductus.document.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.Font;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The checkout, the data beside it, and the programs that tests run. */
public final class Project {
    public static final Path ROOT = Path.of(System.getProperty("ductus.root"));
    public static final Path SAMPLE = ROOT.resolve("samples/synthetic-note.jpg");
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private Project() {}

    public record Result(int exitCode, String out, String err) {
        public String successfulOutput() {
            assertThat(exitCode).as("exit code, with standard error: %s", err).isZero();
            return out;
        }
    }

    /** A file of the corpus, schemas and scorer, which are others' work and no part of the project. */
    public static Path shared(String path) {
        Path folder = Path.of(System.getenv()
                .getOrDefault("DUCTUS_SHARED", ROOT.resolveSibling("shared").toString()));
        require(Files.exists(folder.resolve(path)), "needs " + path + " in ../shared or $DUCTUS_SHARED");
        return folder.resolve(path);
    }

    public static String tool(String name) {
        Optional<Path> found = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), "needs " + name + " on the PATH");
        return found.orElseThrow().toString();
    }

    /** The real Tesseract, with its English and orientation data and that of any further languages. */
    public static String tesseract(String... languages) throws IOException, InterruptedException {
        String tesseract = tool("tesseract");
        List<String> installed = run(tesseract, "--list-langs").out().lines().toList();
        Stream.concat(Stream.of("eng", "osd"), Stream.of(languages))
                .forEach(language -> require(installed.contains(language), "needs Tesseract's data for " + language));
        return tesseract;
    }

    public static Font font(String family, int style, int size) {
        Font font = new Font(family, style, size);
        require(font.getFamily().equals(family), "needs the font " + family);
        return font;
    }

    public static ProcessBuilder launcher(Object... arguments) {
        return command(Stream.concat(Stream.of(ROOT.resolve("bin/ductus")), Stream.of(arguments))
                .toArray());
    }

    public static Result ductus(Object... arguments) throws IOException, InterruptedException {
        return run(launcher(arguments));
    }

    public static Result run(Object... command) throws IOException, InterruptedException {
        return run(command(command));
    }

    public static Result run(ProcessBuilder command) throws IOException, InterruptedException {
        Path out = Files.createTempFile("out", ".txt");
        Path err = Files.createTempFile("err", ".txt");
        Process process =
                command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        try {
            assertThat(process.waitFor(10, TimeUnit.MINUTES))
                    .as("%s ends", command.command())
                    .isTrue();
            return new Result(process.exitValue(), Files.readString(out), new String(Files.readAllBytes(err), UTF_8));
        } finally {
            process.destroyForcibly();
            Files.delete(out);
            Files.delete(err);
        }
    }

    /** The files below a folder, by their relative paths, without those that a folder of results keeps for itself. */
    public static List<String> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString())
                    .filter(name -> !name.startsWith(".ductus/"))
                    .sorted()
                    .toList();
        }
    }

    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** The limit only ends a test that would otherwise hang. */
    public static void await(String what, Callable<Boolean> condition) throws Exception {
        for (long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(3); !condition.call(); Thread.sleep(50)) {
            assertThat(end - System.nanoTime()).as("waiting until %s", what).isPositive();
        }
    }

    /** Ends a process that a test started, and those that it started in turn. */
    public static void kill(Process process) throws InterruptedException {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly().waitFor();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    public static ProcessBuilder command(Object... words) {
        return new ProcessBuilder(Stream.of(words).map(String::valueOf).toList());
    }

    /** Skips the test for want of something, except in CI, where it fails. */
    public static void require(boolean present, String reason) {
        if (System.getenv("CI") != null) {
            assertThat(present).as(reason).isTrue();
        }
        assumeTrue(present, reason);
    }
}
