package dev.ductus.document;

/** A place in a table. Rows and columns count from 0, in reading order. */
public record TableCell(int row, int column) {
    private static final int MAX_COLUMNS = 1000;

    public TableCell {
        if (row < 0 || column < 0 || column >= MAX_COLUMNS) {
            throw new IllegalArgumentException("a table has no row " + row + ", column " + column);
        }
    }
}
