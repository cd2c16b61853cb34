package dev.ductus.models;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import dev.ductus.document.UnreadableException;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;

/** Loads ONNX Runtime's native library, and clears up after it. */
final class NativeLibrary {
    private NativeLibrary() {}

    static OrtEnvironment environment() throws IOException {
        try {
            OrtEnvironment environment = OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
            environment.setTelemetry(false);
            removeUnpacked("onnxruntime", "onnxruntime4j_jni");
            return environment;
        } catch (LinkageError | OrtException e) {
            throw new IOException("ONNX Runtime does not load on this system: " + UnreadableException.describe(e), e);
        }
    }

    /**
     * ONNX Runtime unpacks its libraries into a temporary folder, where they stay if the process is killed. One that is
     * loaded needs its file no longer. Windows refuses, and then the files stay as they would have.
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
            // Untidy, but no reason not to read.
        }
    }
}
