package dev.ductus.models;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import dev.ductus.document.UnreadableException;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/**
 * An ONNX graph over floats. It computes on the calling thread, and many may call at once.
 * Closing waits for running calls, since freeing a session under one would crash the JVM.
 */
final class Network implements AutoCloseable {
    /** Sessions hold native memory, which no heap dump shows, so the tests of hosts look here for leaks. */
    private static final AtomicInteger OPEN_SESSIONS = new AtomicInteger();

    private final ReadWriteLock lock = new ReentrantReadWriteLock();
    private final OrtEnvironment environment;
    private @Nullable OrtSession session;

    Network(byte[] graph) throws IOException {
        try {
            environment = OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_ERROR);
            NativeFiles.removeUnpacked();
        } catch (LinkageError e) {
            throw new IOException("ONNX Runtime does not load on this system: " + UnreadableException.describe(e), e);
        }
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            environment.setTelemetry(false);
            options.setIntraOpNumThreads(1);
            // Every image has another size, so a plan of one run's memory is of no use to the next.
            options.setMemoryPatternOptimization(false);
            session = environment.createSession(graph, options);
            OPEN_SESSIONS.incrementAndGet();
        } catch (OrtException e) {
            throw new IOException("ONNX Runtime cannot load the graph: " + e.getMessage(), e);
        }
    }

    /** image [rows, columns] to the graph's outputs, in order and flattened. */
    List<float[]> run(float[] image, int rows, int columns) {
        return run(Map.of("image", new Tensor(image, 1, 1, rows, columns))).stream()
                .map(Tensor::values)
                .toList();
    }

    /** The graph's outputs, in order. An export drops inputs that its network ignores, so more may be given than it takes. */
    List<Tensor> run(Map<String, Tensor> inputs) {
        Map<String, OnnxTensor> given = new HashMap<>();
        lock.readLock().lock();
        try {
            if (session == null) {
                throw new CancellationException("the model has been closed");
            }
            for (Map.Entry<String, Tensor> input : inputs.entrySet()) {
                if (!session.getInputNames().contains(input.getKey())) {
                    continue;
                }
                Tensor tensor = input.getValue();
                given.put(
                        input.getKey(),
                        OnnxTensor.createTensor(environment, FloatBuffer.wrap(tensor.values()), tensor.shape()));
            }
            try (OrtSession.Result result = session.run(given)) {
                List<Tensor> outputs = new ArrayList<>();
                for (int i = 0; i < result.size(); i++) {
                    OnnxTensor output = (OnnxTensor) result.get(i);
                    FloatBuffer buffer = output.getFloatBuffer();
                    float[] values = new float[buffer.remaining()];
                    buffer.get(values);
                    outputs.add(new Tensor(values, output.getInfo().getShape()));
                }
                return outputs;
            }
        } catch (OrtException e) {
            throw new IllegalStateException("ONNX Runtime failed: " + e.getMessage(), e);
        } finally {
            lock.readLock().unlock();
            given.values().forEach(OnnxTensor::close);
        }
    }

    @Override
    public void close() {
        lock.writeLock().lock();
        try (OrtSession closing = session) {
            session = null;
            if (closing != null) {
                OPEN_SESSIONS.decrementAndGet();
            }
        } catch (OrtException e) {
            throw new IllegalStateException("ONNX Runtime failed to close a session: " + e.getMessage(), e);
        } finally {
            lock.writeLock().unlock();
        }
    }
}
