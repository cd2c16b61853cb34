package dev.ductus.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs and measures programs on a number of cores. One that fails ends the benchmark. */
final class Runner {
    static final Path JAVA = Path.of(System.getProperty("java.home"), "bin/java");

    /** The benchmark's classes, without the libraries that follow them on the class path. */
    static final String OWN_CLASSES = System.getProperty("java.class.path").split(File.pathSeparator, -1)[0];

    private static final int POLL_MILLIS = 20;

    private final Path launcher;
    private final Path work;

    Runner(Path launcher, Path work) {
        this.launcher = launcher;
        this.work = work;
    }

    /** Runs Ductus into a new folder. */
    Run ductus(int cores, List<Path> inputs, String... flags) throws IOException, InterruptedException {
        Stream<Object> command =
                Stream.of(launcher, "read", "--timings", "--quiet", "--out", Files.createTempDirectory(work, "text"));
        return run(
                cores,
                Stream.of(command, Stream.of(flags), inputs.stream())
                        .flatMap(words -> words)
                        .toArray());
    }

    /** Runs one Tesseract process on one core. */
    Run tesseract(List<Path> images) throws IOException, InterruptedException {
        Path list = Files.write(
                work.resolve("list"), images.stream().map(Path::toString).toList());
        return run(1, "tesseract", images.size() == 1 ? images.get(0) : list, "stdout");
    }

    /** Runs Tesseract on a PDF. It opens no PDF itself, and extracting the JPEGs unchanged is the quickest way in. */
    Run tesseractOnPdf(Path pdf) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(work, "images");
        Run unpacking = run(1, "pdfimages", "-j", pdf, folder.resolve("page"));
        try (Stream<Path> images = Files.list(folder)) {
            Run reading = tesseract(images.sorted().toList());
            return new Run(
                    unpacking.seconds() + reading.seconds(),
                    unpacking.processorSeconds() + reading.processorSeconds(),
                    reading.peaks(),
                    reading.output(),
                    reading.log());
        }
    }

    /** A command that may use only the first cores. */
    static ProcessBuilder pinned(int cores, Object... words) {
        ProcessBuilder command = new ProcessBuilder(Stream.concat(
                        Stream.of("taskset", "-c", "0-" + (cores - 1)),
                        Stream.of(words).map(String::valueOf))
                .toList());
        command.environment().put("OMP_THREAD_LIMIT", "1");
        return command;
    }

    Run run(int cores, Object... words) throws IOException, InterruptedException {
        Path log = work.resolve("log");
        Path output = work.resolve("output");
        ProcessBuilder command =
                pinned(cores, words).redirectOutput(output.toFile()).redirectError(log.toFile());
        List<Long> peaks = new ArrayList<>();
        double processorSeconds = childrensSeconds();
        long start = System.nanoTime();
        Process process = command.start();
        while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            peakMegabytes(process).ifPresent(peaks::add);
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        String said = new String(Files.readAllBytes(log), UTF_8);
        // Ductus exits with 1 if a page has a problem, as some real ones do.
        if (process.exitValue() > 1 || (process.exitValue() == 1 && !words[0].equals(launcher))) {
            throw new IOException(words[0] + " failed:\n" + said);
        }
        return new Run(
                seconds,
                childrensSeconds() - processorSeconds,
                peaks,
                new String(Files.readAllBytes(output), UTF_8),
                said);
    }

    /** The processor time of the programs that have ended, with that of their own children. Linux counts it in hundredths. */
    private static double childrensSeconds() throws IOException {
        String[] fields = Files.readString(Path.of("/proc/self/stat"))
                .replaceFirst(".*\\) ", "")
                .split(" ", -1);
        return (Long.parseLong(fields[13]) + Long.parseLong(fields[14])) / 100.0;
    }

    static Optional<Long> peakMegabytes(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .map(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
                    .findFirst();
        } catch (IOException ended) {
            return Optional.empty();
        }
    }
}
