package dev.ductus.models.recogniser.paragraph;

/**
 * One line as the attention found it. Rows and columns count the places of the region's {@link AttentionGrid}.
 *
 * @param step how many times the attention had moved on before
 * @param top the first row that it has weight in
 * @param left its first column
 * @param weights [rows, columns] from there
 * @param levels for each column, the row at the centre of its weight
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record AttendedLine(int step, int top, int left, float[] weights, double[] levels) {
    public int columns() {
        return levels.length;
    }

    public int rows() {
        return weights.length / levels.length;
    }
}
