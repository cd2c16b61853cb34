package dev.ductus.models;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Clears up after ONNX Runtime, which unpacks its library into a temporary folder. It leaves that folder behind at every
 * exit, and 24 MB in it when the process is killed.
 */
final class NativeFiles {
    private NativeFiles() {}

    /** A loaded library needs its file no longer. Windows refuses, and then the files stay as they would have. */
    static void removeUnpacked() {
        try {
            Field field = Class.forName("ai.onnxruntime.OnnxRuntime").getDeclaredField("tempDirectory");
            field.setAccessible(true);
            if (field.get(null) instanceof Path folder) {
                Files.deleteIfExists(folder.resolve(System.mapLibraryName("onnxruntime")));
                Files.deleteIfExists(folder.resolve(System.mapLibraryName("onnxruntime4j_jni")));
            }
        } catch (ReflectiveOperationException | IOException | RuntimeException e) {
            // Untidy, but no reason not to read.
        }
    }
}
