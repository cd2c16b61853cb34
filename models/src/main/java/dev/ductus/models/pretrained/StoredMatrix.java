package dev.ductus.models.pretrained;

import java.io.DataInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A matrix of weights in bfloat16, the precision in which such models are trained, with what a finer file adds to it. */
final class StoredMatrix {
    private static final int ROWS_A_READ = 64;

    private final int rows;
    private final int columns;

    /** The upper 16 bits of each float, in row-major order. */
    private final short[] upper;

    /** The lower 16 bits; empty where the file has none. */
    private final short[] lower;

    /** The types of number that a file may hold, by their names in safetensors. */
    enum Precision {
        BF16,
        F16,
        F32
    }

    private StoredMatrix(int rows, int columns, boolean fine) {
        this.rows = rows;
        this.columns = columns;
        upper = new short[Math.multiplyExact(rows, columns)];
        lower = new short[fine ? upper.length : 0];
    }

    static StoredMatrix read(DataInput in, Precision precision, int rows, int columns) throws IOException {
        StoredMatrix matrix = new StoredMatrix(rows, columns, precision != Precision.BF16);
        int bytes = precision == Precision.F32 ? Float.BYTES : Short.BYTES;
        ByteBuffer part = ByteBuffer.allocate(ROWS_A_READ * columns * bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int row = 0; row < rows; row += ROWS_A_READ) {
            int count = Math.min(ROWS_A_READ, rows - row) * columns;
            in.readFully(part.array(), 0, count * bytes);
            if (precision == Precision.BF16) {
                part.asShortBuffer().get(matrix.upper, row * columns, count);
                continue;
            }
            for (int i = 0; i < count; i++) {
                int bits = precision == Precision.F32 ? part.getInt(i * bytes) : ofHalf(part.getShort(i * bytes));
                matrix.upper[row * columns + i] = (short) (bits >>> Short.SIZE);
                matrix.lower[row * columns + i] = (short) bits;
            }
        }
        return matrix;
    }

    int rows() {
        return rows;
    }

    int columns() {
        return columns;
    }

    float[] row(int row) {
        float[] values = new float[columns];
        for (int i = 0; i < columns; i++) {
            values[i] = at(row * columns + i);
        }
        return values;
    }

    /** The product of a row and a vector. */
    float dot(int row, float[] vector) {
        // Four sums let the processor overlap the additions.
        float first = 0;
        float second = 0;
        float third = 0;
        float fourth = 0;
        int i = 0;
        int start = row * columns;
        for (; i + 3 < columns; i += 4) {
            first += at(start + i) * vector[i];
            second += at(start + i + 1) * vector[i + 1];
            third += at(start + i + 2) * vector[i + 2];
            fourth += at(start + i + 3) * vector[i + 3];
        }
        for (; i < columns; i++) {
            first += at(start + i) * vector[i];
        }
        return first + second + third + fourth;
    }

    private float at(int index) {
        return Float.intBitsToFloat(upper[index] << Short.SIZE | (lower.length == 0 ? 0 : lower[index] & 0xffff));
    }

    /** The bits of the float that equals a finite half-precision number. Java has this itself from version 20. */
    private static int ofHalf(short half) {
        float size = Float.intBitsToFloat((half & 0x7fff) << 13) * 0x1p112f;
        return Float.floatToRawIntBits(half < 0 ? -size : size);
    }
}
