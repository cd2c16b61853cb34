package dev.ductus.models.runtime;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.TemporaryFiles;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;

/** Loads ONNX Runtime's native library, and deletes the temporary files that loading leaves. */
final class NativeLibrary {
    /** About the size of the libraries, which are unpacked into the temporary folder. */
    private static final long UNPACKED_BYTES = 32 << 20;

    private NativeLibrary() {}

    static OrtEnvironment environment() throws IOException {
        try {
            OrtEnvironment environment = OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
            environment.setTelemetry(false);
            removeUnpacked("onnxruntime", "onnxruntime4j_jni");
            return environment;
        } catch (LinkageError | OrtException e) {
            Throwable cause = e instanceof ExceptionInInitializerError && e.getCause() != null ? e.getCause() : e;
            throw new IOException(
                    "ONNX Runtime does not load on this system: "
                            + TemporaryFiles.fault(UNPACKED_BYTES).orElseGet(() -> UnreadableException.describe(cause)),
                    e);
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
