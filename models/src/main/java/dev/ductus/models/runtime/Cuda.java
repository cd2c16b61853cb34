package dev.ductus.models.runtime;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.providers.OrtCUDAProviderOptions;
import dev.ductus.document.UnreadableException;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** ONNX Runtime's CUDA provider: whether it can be used, and how it is set up. */
public final class Cuda {
    private static final String PROVIDER = "onnxruntime_providers_cuda";

    /** How ONNX Runtime's arena, CUDA, cuBLAS and cuDNN say that memory has run out. */
    private static final Pattern OUT_OF_MEMORY =
            Pattern.compile("(?i)available memory of|failed to allocate|out of memory|alloc(ation)?_failed|bad_alloc");

    /**
     * The result of each failed trial. A trial takes seconds, since the provider is first unpacked, so none is
     * repeated.
     */
    private static final Map<Device, String> TRIAL_FAILURES = new ConcurrentHashMap<>();

    private static final int TRIAL_PIXELS = 32;

    private Cuda() {}

    /**
     * Why CUDA cannot be used, as far as that shows without loading it. The GPU jar lists CUDA as available on any
     * machine, and takes 5 to 12 s to find that it is not.
     */
    static Optional<String> unavailableReason() {
        if (!isInBuild()) {
            return Optional.of("this build of Ductus has no CUDA support; see docs/gpu.md for the one that has");
        } else if (!hasDriver()) {
            return Optional.of("no NVIDIA GPU was found on this machine or in this container");
        } else if (List.of("", "-1").contains(System.getenv().getOrDefault("CUDA_VISIBLE_DEVICES", "all"))) {
            return Optional.of("CUDA_VISIBLE_DEVICES hides every GPU");
        }
        return Optional.empty();
    }

    static boolean isInBuild() {
        String library = System.mapLibraryName(PROVIDER);
        return Stream.of("native/linux-x64/", "native/win-x64/")
                .anyMatch(folder -> OrtEnvironment.class.getResource(folder + library) != null);
    }

    /** Whether NVIDIA's driver is installed, on Linux, under WSL or on Windows. */
    static boolean hasDriver() {
        return Stream.of(
                        "/dev/nvidiactl",
                        "/usr/lib/wsl/lib/libcuda.so.1",
                        System.getenv().getOrDefault("SystemRoot", "C:/Windows") + "/System32/nvcuda.dll")
                .anyMatch(file -> new File(file).exists());
    }

    /**
     * Runs a network on the GPU, and says why that failed if it did. A missing cuDNN only shows at the first
     * convolution.
     */
    static Optional<String> trialFailure(Device gpu) {
        return Optional.ofNullable(TRIAL_FAILURES.computeIfAbsent(gpu, Cuda::attempt));
    }

    private static @Nullable String attempt(Device gpu) {
        try (Network finder = ModelPackage.shipped("finder").network(gpu)) {
            finder.run(Map.of(
                    "image", new Tensor(new float[TRIAL_PIXELS * TRIAL_PIXELS], 1, 1, TRIAL_PIXELS, TRIAL_PIXELS)));
            return null;
        } catch (IOException | RuntimeException | LinkageError e) {
            NativeLibrary.removeUnpacked(PROVIDER);
            return "GPU " + gpu.index()
                    + " cannot be used; it needs CUDA 12.8 or a later 12.x, cuDNN 9, and a card of compute capability 6.0 to 9.0 or 12.0 ("
                    + UnreadableException.describe(e) + ")";
        }
    }

    static void addTo(OrtSession.SessionOptions session, Device gpu) throws OrtException {
        try (OrtCUDAProviderOptions options = new OrtCUDAProviderOptions(gpu.index())) {
            options.add("gpu_mem_limit", Long.toString((long) gpu.megabytes() << 20));
            // A session keeps one shape, so its convolutions are planned once, and its memory need not grow ahead of
            // use.
            options.add("cudnn_conv_algo_search", "EXHAUSTIVE");
            options.add("arena_extend_strategy", "kSameAsRequested");
            options.add("cudnn_conv_use_max_workspace", "0");
            // TF32 has only ten bits of precision, so the kernel that a batch's size selects could change a reading.
            options.add("use_tf32", "0");
            session.addCUDA(options);
        }
    }

    public static boolean isOutOfMemory(String message) {
        return OUT_OF_MEMORY.matcher(message).find();
    }
}
