package dev.ductus.cli;

import dev.ductus.cli.common.ExitCode;
import dev.ductus.cli.tesseract.RealTesseract;
import dev.ductus.cli.tesseract.RefusedException;
import dev.ductus.document.Document;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.TemporaryFiles;
import dev.ductus.document.input.ImagePlugins;
import dev.ductus.document.text.EditDistance;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.models.runtime.Device;
import dev.ductus.models.runtime.NativeLibrary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import javax.imageio.ImageIO;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code ductus doctor}. */
@Command(
        name = "doctor",
        description = "Prints what this machine offers, with the remedy for each gap, and reads the sample.")
final class DoctorCommand implements Callable<Integer> {
    /** Float and int8 graphs may read this share of the sample's characters differently. */
    private static final double MAX_DIFFERENCE = 0.02;

    private static final int MEGABYTE_BITS = 20;

    @Spec
    private CommandSpec command;

    private boolean failed;

    private record SampleReading(String text, double seconds) {}

    @Override
    public Integer call() throws InterruptedException {
        present(
                "Java",
                Runtime.version() + " on " + System.getProperty("os.name") + " " + System.getProperty("os.arch"));
        checkHeap();
        TemporaryFiles.fault()
                .ifPresentOrElse(
                        fault -> fault("Temporary folder", fault),
                        () -> present("Temporary folder", System.getProperty("java.io.tmpdir")));
        checkDecoder("JPEG 2000", ImagePlugins.hasJpeg2000(), "jai-imageio-jpeg2000");
        checkDecoder("JBIG2", ImageIO.getImageReadersByFormatName("jbig2").hasNext(), "jbig2-imageio");
        checkTesseract();
        NativeLibrary.failure().ifPresentOrElse(fault -> fault("ONNX Runtime", fault), this::checkDevices);
        return failed ? ExitCode.NOT_ALL_READ : ExitCode.OK;
    }

    private void checkHeap() {
        int cores = Runtime.getRuntime().availableProcessors();
        int threads = Settings.DEFAULTS.threads();
        String heap =
                (Runtime.getRuntime().maxMemory() >> MEGABYTE_BITS) + " MB, for " + threads + " of " + cores + " cores";
        if (threads < cores) {
            missing("Heap", heap + "; give it more with JAVA_OPTS=-Xmx" + cores + "g");
        } else {
            present("Heap", heap);
        }
    }

    private void checkDecoder(String format, boolean installed, String jar) {
        if (installed) {
            present(format, "a decoder is installed");
        } else {
            missing(format, "such images are not read; add " + jar + " to the class path");
        }
    }

    private void checkTesseract() throws InterruptedException {
        try {
            RealTesseract.find(System.getenv(), List.of())
                    .ifPresentOrElse(
                            found -> present(
                                    "Tesseract",
                                    found.program() + ", with " + String.join(", ", new TreeSet<>(found.languages()))),
                            () -> missing(
                                    "Tesseract",
                                    "ductus-tesseract and Tika cannot hand print and other scripts to it; install tesseract-ocr"));
        } catch (RefusedException e) {
            missing("Tesseract", String.valueOf(e.getMessage()));
        }
    }

    private void checkDevices() {
        Optional<SampleReading> onCpu = readSample("CPU", "cpu");
        onCpu.ifPresent(reading -> present(
                "CPU",
                String.format(
                        Locale.ROOT,
                        "read the sample's %d characters in %.2f s",
                        reading.text().length(),
                        reading.seconds())));
        Device.unavailableReason("cuda")
                .ifPresentOrElse(
                        reason -> missing("GPU", reason),
                        () -> onCpu.ifPresent(cpu -> readSample("GPU", "cuda").ifPresent(gpu -> compare(cpu, gpu))));
    }

    private void compare(SampleReading cpu, SampleReading gpu) {
        int edits = EditDistance.ofCharacters(cpu.text(), gpu.text());
        String report = String.format(
                Locale.ROOT, "read the sample in %.2f s, with %d characters unlike the CPU's", gpu.seconds(), edits);
        if (edits > MAX_DIFFERENCE * cpu.text().length()) {
            fault("GPU", report + "; use --device cpu");
        } else {
            present("GPU", report);
        }
    }

    /** The second of two readings is timed, since the first loads the models. */
    private Optional<SampleReading> readSample(String part, String device) {
        Path sample = Path.of(System.getProperty("ductus.home", ""), "samples", "synthetic-note.jpg");
        try (Ductus ductus = Ductus.builder().set(Setting.DEVICE, device).build()) {
            ductus.read(sample);
            long start = System.nanoTime();
            Document document = ductus.read(sample);
            if (document.problems().isEmpty()) {
                return Optional.of(
                        new SampleReading(document.pages().get(0).text(), (System.nanoTime() - start) / 1e9));
            }
            fault(part, String.join("; ", document.problems()));
        } catch (IOException e) {
            fault(
                    part,
                    e instanceof UnreadableException
                            ? String.valueOf(e.getMessage())
                            : UnreadableException.describe(e));
        }
        return Optional.empty();
    }

    private void present(String part, String detail) {
        print("ok", part, detail);
    }

    /** Ductus reads without this part. */
    private void missing(String part, String remedy) {
        print("missing", part, remedy);
    }

    private void fault(String part, String remedy) {
        failed = true;
        print("FAULT", part, remedy);
    }

    private void print(String state, String part, String detail) {
        command.commandLine()
                .getOut()
                .printf("%-8s%s: %s%n", state, part, detail)
                .flush();
    }
}
