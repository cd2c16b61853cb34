package dev.ductus.cli.tesseract;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.Region;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.TemporaryFiles;
import dev.ductus.document.image.PngFile;
import dev.ductus.document.input.Scan;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The Tesseract that is installed beside Ductus. */
public record RealTesseract(Path program, Path tessdata, Set<String> languages) {
    /** Every program that is started here gets this variable. Ductus refuses to run with it, so it can never call itself. */
    public static final String CALLED_BY_DUCTUS = "DUCTUS_CALLS_TESSERACT";

    /** Names the program, where it is not on the PATH. */
    private static final String VARIABLE = "DUCTUS_TESSERACT";

    private static final int LISTING_SECONDS = 60;

    /** The first program that is not Ductus and lists its languages. */
    public static Optional<RealTesseract> find(Map<String, String> environment, TesseractCall call)
            throws RefusedException, InterruptedException {
        String folder = call.options().get("--tessdata-dir");
        return find(environment, folder == null ? List.of() : List.of("--tessdata-dir", folder));
    }

    /** {@code options} are given to it with the request for its languages. */
    public static Optional<RealTesseract> find(Map<String, String> environment, List<String> options)
            throws RefusedException, InterruptedException {
        String named = environment.getOrDefault(VARIABLE, "");
        List<Path> programs = !named.isEmpty()
                ? List.of(Path.of(named))
                : Pattern.compile(File.pathSeparator)
                        .splitAsStream(environment.getOrDefault("PATH", ""))
                        .filter(folder -> !folder.isEmpty())
                        .map(folder -> Path.of(folder, "tesseract"))
                        .filter(Files::isExecutable)
                        .toList();
        List<String> listing = new ArrayList<>(List.of("--list-langs"));
        listing.addAll(options);
        for (Path program : programs) {
            try {
                String list = run(program, listing, LISTING_SECONDS);
                // The list's first line names its folder in quotes.
                Path tessdata = Path.of(list.replaceFirst("(?s)[^\"]*\"?([^\"]*).*", "$1"));
                return Optional.of(new RealTesseract(
                        program, tessdata, list.lines().skip(1).collect(Collectors.toSet())));
            } catch (IOException e) {
                if (!named.isEmpty()) {
                    throw new RefusedException(VARIABLE + ": " + named + " is not a Tesseract that runs: "
                            + UnreadableException.describe(e));
                }
            }
        }
        return Optional.empty();
    }

    /** Whether it has a language of the call. */
    public boolean reads(TesseractCall call) {
        return call.languages().stream().anyMatch(languages::contains);
    }

    public boolean findsOrientation() {
        return languages.contains(TesseractLanguages.ORIENTATION);
    }

    public List<Region> read(Scan scan, TesseractCall call, int seconds) throws IOException, InterruptedException {
        return TesseractHocr.regions(answer(
                scan,
                Stream.concat(call.readingArguments().stream(), Stream.of("-c", "tessedit_create_hocr=1"))
                        .toList(),
                seconds));
    }

    /** Its report for {@code --psm 0}. */
    public String orientation(Scan scan, TesseractCall call, int seconds) throws IOException, InterruptedException {
        return answer(scan, call.readingArguments(), seconds);
    }

    private String answer(Scan scan, List<String> arguments, int seconds) throws IOException, InterruptedException {
        Path png = TemporaryFiles.create(".png");
        try {
            PngFile.write(scan.image().toBufferedImage(), scan.dpi(), png);
            return run(
                    program,
                    Stream.concat(Stream.of(png.toString(), "stdout"), arguments.stream())
                            .toList(),
                    seconds);
        } finally {
            Files.delete(png);
        }
    }

    private static String run(Path program, List<String> arguments, int seconds)
            throws IOException, InterruptedException {
        Path out = TemporaryFiles.create(".out");
        Path err = TemporaryFiles.create(".err");
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(program.toString()), arguments.stream())
                        .toList())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().put(CALLED_BY_DUCTUS, "1");
        Process process = null;
        try {
            process = builder.start();
            process.getOutputStream().close();
            if (!process.waitFor(seconds, TimeUnit.SECONDS)) {
                throw new IOException("it took more than " + seconds + " s (max-page-seconds)");
            } else if (process.exitValue() != 0) {
                throw new IOException(
                        "exit code " + process.exitValue() + ": " + new String(Files.readAllBytes(err), UTF_8).strip());
            }
            return new String(Files.readAllBytes(out), UTF_8);
        } finally {
            if (process != null) {
                process.destroyForcibly();
            }
            Files.delete(out);
            Files.delete(err);
        }
    }
}
