package dev.ductus.models.pretrained;

import dev.ductus.models.onnx.ElementType;
import dev.ductus.models.onnx.Graph;
import dev.ductus.models.onnx.Node;
import dev.ductus.models.runtime.NativeTensor;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Adds matrix products to a graph, in float or in int8, and holds their weights.
 *
 * <p>A few of a language model's activations are far larger than the rest, and would leave int8 no steps for the others.
 * So inputs and weights are first rotated by a block Hadamard matrix, which spreads them (QuaRot, Ashkboos et al., 2024),
 * and each row of inputs has a scale of its own. For SmolLM2-135M, the divergence from the float model is 0.60 nats a
 * token with one scale, 0.095 with a scale for each row, and 0.018 with the rotation too.
 */
final class LinearLayers {
    private static final int MAX_BLOCK = 64;
    private static final int WEIGHT_STEPS = 127;

    /** Inputs take seven bits, since processors without VNNI add two products in 16 bits. */
    private static final int INPUT_STEPS = 63;

    /** Weights are transposed this many outputs at a time, so that the writes stay in the processor's cache. */
    private static final int TILE = 64;

    private final Graph graph;
    private final boolean quantised;
    private final Map<String, NativeTensor> weights = new HashMap<>();
    private final Map<Integer, String> rotations = new HashMap<>();

    LinearLayers(Graph graph, boolean quantised) {
        this.graph = graph;
        this.quantised = quantised;
    }

    /** The tensors that the graph declares as external. */
    Map<String, NativeTensor> weights() {
        return weights;
    }

    /** Multiplies [rows, inputs] by some matrices [outputs, inputs], whose results stand side by side. */
    String add(String input, List<StoredMatrix> matrices) {
        int inputs = matrices.get(0).columns();
        int outputs = matrices.stream().mapToInt(StoredMatrix::rows).sum();
        NativeTensor tensor = NativeTensor.allocate(quantised ? ElementType.INT8 : ElementType.FLOAT, inputs, outputs);
        String matrix = graph.external(tensor.type(), inputs, outputs);
        weights.put(matrix, tensor);
        float[] scales = new float[outputs];
        int output = 0;
        for (StoredMatrix part : matrices) {
            for (int row = 0; row < part.rows(); row += TILE) {
                int count = Math.min(TILE, part.rows() - row);
                if (quantised) {
                    storeQuantised(part, row, count, tensor.bytes(), output + row, scales);
                } else {
                    store(part, row, count, tensor.floats(), output + row, outputs);
                }
            }
            output += part.rows();
        }
        return quantised
                ? quantisedProduct(input, inputs, matrix, graph.floats(scales, outputs))
                : graph.add("MatMul", input, matrix);
    }

    private String quantisedProduct(String input, int inputs, String matrix, String scales) {
        int block = block(inputs);
        String blocks = graph.add("Reshape", input, graph.longs(-1, block));
        String rotated = graph.add(
                "Reshape",
                graph.add("MatMul", blocks, rotations.computeIfAbsent(block, this::rotation)),
                graph.longs(-1, inputs));
        String largest = graph.add(
                "Add",
                graph.add("ReduceMax", graph.add("Abs", rotated), graph.longs(1)),
                graph.floats(new float[] {Float.MIN_NORMAL}));
        String step = graph.floats(new float[] {1f / INPUT_STEPS});
        String zero = graph.stored(ElementType.UINT8, new byte[] {INPUT_STEPS + 1});
        String steps = graph.add("QuantizeLinear", graph.add("Div", rotated, largest), step, zero);
        return graph.add(
                "Mul",
                graph.add(Node.ofOnnxRuntime("MatMulIntegerToFloat"), steps, matrix, step, scales, zero),
                largest);
    }

    private String rotation(int block) {
        FloatBuffer matrix = FloatBuffer.allocate(block * block);
        for (int row = 0; row < block; row++) {
            float[] unit = new float[block];
            unit[row] = 1;
            rotate(unit);
            matrix.put(unit);
        }
        return graph.floats(matrix.array(), block, block);
    }

    private static void store(StoredMatrix from, int firstRow, int count, FloatBuffer to, int output, int outputs) {
        float[][] tile = new float[from.columns()][count];
        for (int i = 0; i < count; i++) {
            float[] row = from.row(firstRow + i);
            for (int input = 0; input < row.length; input++) {
                tile[input][i] = row[input];
            }
        }
        for (int input = 0; input < tile.length; input++) {
            to.put(input * outputs + output, tile[input]);
        }
    }

    private static void storeQuantised(
            StoredMatrix from, int firstRow, int count, ByteBuffer to, int output, float[] scales) {
        byte[] tile = new byte[from.columns() * count];
        for (int i = 0; i < count; i++) {
            float[] row = from.row(firstRow + i);
            rotate(row);
            // The rotation, applied to both factors, multiplies the product by the size of a block.
            scales[output + i] = quantise(row, tile, i, count) / block(row.length);
        }
        for (int input = 0; input < from.columns(); input++) {
            to.put(input * scales.length + output, tile, input * count, count);
        }
    }

    /** Writes a row as a column of a tile, and returns the size of a step. */
    private static float quantise(float[] row, byte[] tile, int column, int tileColumns) {
        float largest = Float.MIN_NORMAL * WEIGHT_STEPS;
        for (float value : row) {
            largest = Math.abs(value) > largest ? Math.abs(value) : largest;
        }
        float steps = WEIGHT_STEPS / largest;
        for (int i = 0; i < row.length; i++) {
            tile[i * tileColumns + column] = (byte) Math.rint(row[i] * steps);
        }
        return 1 / steps;
    }

    /** The fast Walsh-Hadamard transform of each block, without its normalisation. */
    private static void rotate(float[] values) {
        for (int half = 1; half < block(values.length); half *= 2) {
            for (int start = 0; start < values.length; start += 2 * half) {
                for (int i = start; i < start + half; i++) {
                    float other = values[i + half];
                    values[i + half] = values[i] - other;
                    values[i] += other;
                }
            }
        }
    }

    private static int block(int inputs) {
        return Math.min(MAX_BLOCK, Integer.lowestOneBit(inputs));
    }
}
