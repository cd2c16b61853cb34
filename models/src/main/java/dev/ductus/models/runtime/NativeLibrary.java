package dev.ductus.models.runtime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.TemporaryFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Loads ONNX Runtime's native library, and deletes the temporary files that loading leaves. */
public final class NativeLibrary {
    /** About the size of the libraries, which are unpacked into the temporary folder. */
    private static final long UNPACKED_BYTES = 32 << 20;

    private static final boolean MUSL = runsOnMusl();

    private NativeLibrary() {}

    /** Loads the library, and gives the cause with its remedy if that fails. */
    public static Optional<String> failure() {
        try {
            environment();
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(UnreadableException.describe(e));
        }
    }

    static OrtEnvironment environment() throws IOException {
        if (MUSL) {
            // With a compatibility layer the library would load, and then crash the JVM.
            throw new IOException(
                    "ONNX Runtime does not load on this system: it needs glibc, and this Java runs on musl, as in Alpine Linux; use a system such as Debian");
        }
        try {
            OrtEnvironment environment = OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
            environment.setTelemetry(false);
            removeUnpacked("onnxruntime", "onnxruntime4j_jni");
            return environment;
        } catch (LinkageError | OrtException e) {
            Throwable cause = e instanceof ExceptionInInitializerError && e.getCause() != null ? e.getCause() : e;
            throw new IOException(
                    "ONNX Runtime does not load on this system: "
                            + TemporaryFiles.fault(UNPACKED_BYTES)
                                    .orElseGet(() -> explained(UnreadableException.describe(cause))),
                    e);
        }
    }

    private static String explained(String cause) {
        return cause.contains("failed to map segment")
                ? "the temporary folder " + System.getProperty("java.io.tmpdir")
                        + " is mounted noexec; choose another with JAVA_OPTS=-Djava.io.tmpdir=DIR"
                : cause;
    }

    private static boolean runsOnMusl() {
        try (Stream<String> mapped = Files.lines(Path.of("/proc/self/maps"), ISO_8859_1)) {
            return mapped.anyMatch(file -> file.contains("/ld-musl-"));
        } catch (IOException | UncheckedIOException notLinux) {
            return false;
        }
    }

    /**
     * ONNX Runtime unpacks its libraries into a temporary folder, where they stay if the process is killed. A loaded
     * library no longer needs its file, so the file is deleted. Windows refuses that, and the files stay there.
     */
    static void removeUnpacked(String... libraries) {
        try {
            Field field = Class.forName("ai.onnxruntime.OnnxRuntime").getDeclaredField("tempDirectory");
            field.setAccessible(true);
            if (field.get(null) instanceof Path folder) {
                for (String library : libraries) {
                    Files.deleteIfExists(folder.resolve(System.mapLibraryName(library)));
                }
            }
        } catch (ReflectiveOperationException | IOException | RuntimeException e) {
            // The files are left behind, which is no reason to fail.
        }
    }
}
