package dev.ductus.models.joint;

/**
 * Consecutive words of a line.
 *
 * @param line the line's index on its page
 * @param from the index of the first word
 * @param to the index after the last word
 */
record Run(int line, int from, int to) {}
