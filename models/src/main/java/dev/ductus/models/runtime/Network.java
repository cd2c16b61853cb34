package dev.ductus.models.runtime;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OnnxTensorLike;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/**
 * An ONNX graph over floats, loaded when it first runs. It has no threads of its own, and many may call at once.
 * Closing waits for running calls, since freeing a session under one would crash the JVM.
 *
 * <p>The CUDA provider plans every convolution anew when a session's input changes its shape. So on a GPU each shape
 * has a session of its own.
 */
public final class Network implements AutoCloseable {
    /** Sessions hold native memory, which no heap dump shows, so the tests of hosts look here for leaks. */
    private static final AtomicInteger OPEN_SESSIONS = new AtomicInteger();

    /** The sessions of one graph. Any further shapes share the last. */
    private static final int MAX_SESSIONS = 8;

    private final ReadWriteLock lock = new ReentrantReadWriteLock();
    private final OrtEnvironment environment;
    private final Source source;
    private final Device device;
    private final String name;

    /** The tensors that the graph declares as external. ONNX Runtime may read them for as long as a session is open. */
    private final Map<String, NativeTensor> weights = new HashMap<>();

    private final List<OrtSession> sessions = new ArrayList<>();

    /** The shape that each session was last given, on a GPU. */
    private final List<List<Long>> shapes = new ArrayList<>();

    private boolean closed;

    interface Source {
        byte[] graph() throws IOException;
    }

    Network(String name, Source source, Device device) throws IOException {
        this.name = name;
        environment = NativeLibrary.environment();
        this.source = source;
        this.device = device;
    }

    /** A graph that is no package's, on the CPU. */
    public static Network onCpu(byte[] graph) throws IOException {
        return new Network("", () -> graph, Device.CPU);
    }

    /** Loads a graph whose weights are given beside it, by their names in the graph. Its inputs may have any shape. */
    public static Network withWeights(byte[] graph, Map<String, NativeTensor> weights, Device device)
            throws IOException {
        Network network = new Network("", () -> graph, device);
        network.weights.putAll(weights);
        network.load();
        return network;
    }

    /** Loads the graph, unless it is already loaded. */
    void load() throws IOException {
        session(0);
    }

    private synchronized OrtSession sessionFor(@Nullable Tensor image) throws IOException {
        if (image == null || !device.takesBatches()) {
            return session(0);
        }
        List<Long> shape = Arrays.stream(image.shape()).boxed().toList();
        if (shapes.contains(shape)) {
            return session(shapes.indexOf(shape));
        }
        boolean shared = shapes.size() == MAX_SESSIONS;
        int index = shared ? MAX_SESSIONS - 1 : shapes.size();
        OrtSession session = session(index);
        shapes.subList(index, shapes.size()).clear();
        shapes.add(shape);
        ShapeCount.add(name, shape, shared);
        return session;
    }

    private synchronized OrtSession session(int index) throws IOException {
        if (closed) {
            throw new CancellationException("the model has been closed");
        } else if (index < sessions.size()) {
            return sessions.get(index);
        }
        Map<String, OnnxTensorLike> external = new HashMap<>();
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            for (Map.Entry<String, NativeTensor> weight : weights.entrySet()) {
                external.put(weight.getKey(), weight.getValue().wrap(environment));
            }
            options.addExternalInitializers(external);
            // With one thread ONNX Runtime makes no pool, so nothing spins, and the engine's threads are all there are.
            options.setIntraOpNumThreads(1);
            // On the CPU every image has another size, so a plan of one run's memory is of no use to the next.
            options.setMemoryPatternOptimization(device.takesBatches() && weights.isEmpty());
            if (device.kind() == Device.Kind.CUDA) {
                Cuda.addTo(options, device);
            }
            OrtSession session = environment.createSession(source.graph(), options);
            sessions.add(session);
            OPEN_SESSIONS.incrementAndGet();
            return session;
        } catch (OrtException e) {
            throw new IOException("ONNX Runtime cannot load the graph: " + e.getMessage(), e);
        } finally {
            external.values().forEach(OnnxTensorLike::close);
        }
    }

    /**
     * Runs the graph and returns its outputs in order. Inputs that the graph lacks are ignored, since an export drops
     * unused ones.
     */
    public List<Tensor> run(Map<String, Tensor> inputs) {
        return run(inputs, Map.of());
    }

    /** As {@link #run(Map)}, with further inputs that ONNX Runtime reads where they are. */
    public List<Tensor> run(Map<String, Tensor> inputs, Map<String, NativeTensor> inPlace) {
        try {
            return runInSession(inputs, inPlace);
        } catch (IllegalStateException e) {
            if (device.takesBatches() && Cuda.isOutOfMemory(String.valueOf(e.getMessage()))) {
                // A session never shrinks, and the smaller batches that follow get sessions of their own.
                closeSessions(false);
            }
            throw e;
        }
    }

    private List<Tensor> runInSession(Map<String, Tensor> inputs, Map<String, NativeTensor> inPlace) {
        Map<String, OnnxTensor> given = new HashMap<>();
        lock.readLock().lock();
        try {
            OrtSession loaded = sessionFor(inputs.get("image"));
            for (Map.Entry<String, Tensor> input : inputs.entrySet()) {
                if (loaded.getInputNames().contains(input.getKey())) {
                    FloatBuffer values =
                            InputBuffers.holding(given.size(), input.getValue().values());
                    given.put(
                            input.getKey(),
                            OnnxTensor.createTensor(
                                    environment, values, input.getValue().shape()));
                }
            }
            for (Map.Entry<String, NativeTensor> input : inPlace.entrySet()) {
                given.put(input.getKey(), input.getValue().wrap(environment));
            }
            try (OrtSession.Result result = loaded.run(given)) {
                List<Tensor> outputs = new ArrayList<>();
                for (int i = 0; i < result.size(); i++) {
                    OnnxTensor output = (OnnxTensor) result.get(i);
                    // The buffer is already a copy on the heap, so its array can be kept.
                    outputs.add(new Tensor(
                            output.getFloatBuffer().array(), output.getInfo().getShape()));
                }
                return outputs;
            }
        } catch (IOException e) {
            throw new IllegalStateException(e.getMessage(), e);
        } catch (OrtException e) {
            boolean full = device.kind() == Device.Kind.CUDA && Cuda.isOutOfMemory(String.valueOf(e.getMessage()));
            String cause = full ? "the GPU's memory is not enough (max-gpu-megabytes): " : "ONNX Runtime failed: ";
            throw new IllegalStateException(cause + e.getMessage(), e);
        } finally {
            lock.readLock().unlock();
            given.values().forEach(OnnxTensor::close);
        }
    }

    @Override
    public void close() {
        closeSessions(true);
    }

    /** Gives the sessions' memory back. Unless that is for good, a later run opens them again. */
    void closeSessions(boolean forGood) {
        lock.writeLock().lock();
        try {
            free(forGood);
        } catch (OrtException e) {
            throw new IllegalStateException("ONNX Runtime failed to close a session: " + e.getMessage(), e);
        } finally {
            lock.writeLock().unlock();
        }
    }

    private synchronized void free(boolean forGood) throws OrtException {
        closed |= forGood;
        shapes.clear();
        while (!sessions.isEmpty()) {
            OPEN_SESSIONS.decrementAndGet();
            sessions.remove(0).close();
        }
        if (closed) {
            weights.clear();
        }
    }
}
