package dev.ductus.models;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import dev.ductus.document.UnreadableException;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/**
 * An ONNX graph from one grey image to one tensor. It computes on the calling thread, and many may call at once.
 * Closing waits for running calls, since freeing a session under one would crash the JVM.
 */
final class Network implements AutoCloseable {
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
        } catch (OrtException e) {
            throw new IOException("ONNX Runtime cannot load the graph: " + e.getMessage(), e);
        }
    }

    /** image [rows, columns] to the graph's output, flattened. */
    float[] run(float[] image, int rows, int columns) {
        lock.readLock().lock();
        try {
            if (session == null) {
                throw new CancellationException("the model has been closed");
            }
            try (OnnxTensor input = OnnxTensor.createTensor(
                            environment, FloatBuffer.wrap(image), new long[] {1, 1, rows, columns});
                    OrtSession.Result result = session.run(Map.of("image", input))) {
                FloatBuffer buffer = ((OnnxTensor) result.get(0)).getFloatBuffer();
                float[] output = new float[buffer.remaining()];
                buffer.get(output);
                return output;
            }
        } catch (OrtException e) {
            throw new IllegalStateException("ONNX Runtime failed: " + e.getMessage(), e);
        } finally {
            lock.readLock().unlock();
        }
    }

    @Override
    public void close() {
        lock.writeLock().lock();
        try (OrtSession closing = session) {
            session = null;
        } catch (OrtException e) {
            throw new IllegalStateException("ONNX Runtime failed to close a session: " + e.getMessage(), e);
        } finally {
            lock.writeLock().unlock();
        }
    }
}
