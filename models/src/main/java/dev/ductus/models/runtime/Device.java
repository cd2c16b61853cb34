package dev.ductus.models.runtime;

import dev.ductus.document.UnreadableException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where networks run, and in which form.
 *
 * @param index which GPU
 * @param megabytes the GPU memory that a network may take for each shape of input
 */
public record Device(Kind kind, int index, int megabytes) {
    public static final Device CPU = new Device(Kind.CPU, 0, 0);

    /** With this system property, the CPU stands in for the GPU, so that the GPU's path can be checked without one. */
    private static final String CUDA_ON_CPU_PROPERTY = "ductus.cudaOnCpu";

    private static final Pattern NAME = Pattern.compile("cpu|(?:auto|cuda)(?::([0-9]{1,3}))?");
    private static final AtomicBoolean FALLBACK_LOGGED = new AtomicBoolean();

    /** The graphs and the way in which they are run. */
    public enum Kind {
        /** Int8 graphs, an image at a time. */
        CPU,
        /** Float graphs, with inputs of a few fixed shapes and lines in batches. */
        CUDA,
        /** As {@link #CUDA}, but computed by the CPU. */
        CUDA_ON_CPU,
        /** Every graph in float, an image at a time, to compare with PyTorch. */
        REFERENCE
    }

    /** Whether a text is {@code auto}, {@code cpu}, {@code cuda}, {@code auto:N} or {@code cuda:N}. */
    public static boolean isName(String name) {
        return NAME.matcher(name).matches();
    }

    /** Why the named device cannot be used, as far as that shows without loading anything. */
    public static Optional<String> unavailableReason(String name) {
        return name.startsWith("cuda") && !Boolean.getBoolean(CUDA_ON_CPU_PROPERTY)
                ? Cuda.unavailableReason()
                : Optional.empty();
    }

    /**
     * Resolves a device's name. A GPU is only returned after it has run a network.
     *
     * @param asked whether a user gave the name. If not, the fallback to the CPU is logged only where there is a GPU
     *     build or driver.
     * @throws UnreadableException if the name asks for a GPU that cannot be used
     */
    public static Device named(String name, int megabytes, boolean asked) throws UnreadableException {
        if (name.equals("cpu")) {
            return CPU;
        } else if (Boolean.getBoolean(CUDA_ON_CPU_PROPERTY)) {
            return new Device(Kind.CUDA_ON_CPU, 0, megabytes);
        }
        Matcher parts = NAME.matcher(name);
        boolean demanded = name.startsWith("cuda");
        Device gpu = new Device(
                Kind.CUDA, parts.matches() && parts.group(1) != null ? Integer.parseInt(parts.group(1)) : 0, megabytes);
        Optional<String> fault = Cuda.unavailableReason().or(() -> Cuda.trialFailure(gpu));
        if (fault.isEmpty()) {
            return gpu;
        } else if (demanded) {
            throw new UnreadableException("device " + name, fault.get());
        }
        if ((asked || Cuda.isInBuild() || Cuda.hasDriver()) && !FALLBACK_LOGGED.getAndSet(true)) {
            System.getLogger("dev.ductus").log(System.Logger.Level.INFO, "reading on the CPU: " + fault.get());
        }
        return CPU;
    }

    public boolean takesBatches() {
        return kind == Kind.CUDA || kind == Kind.CUDA_ON_CPU;
    }

    /** Whether weights are quantised to int8. */
    public boolean isQuantised() {
        return kind == Kind.CPU;
    }

    /** The precision of the graphs to run, as it is spelt in a package's graph names. */
    String precision() {
        return isQuantised() ? "int8" : "float";
    }

    /**
     * The device for a graph whose inputs cannot be padded to a few shapes, which is never a GPU. A decoder's steps are
     * such graphs. They would also copy their state both ways, since ONNX Runtime's Java API cannot leave a tensor on a GPU.
     */
    public Device forAnyShape() {
        return takesBatches() ? CPU : this;
    }
}
