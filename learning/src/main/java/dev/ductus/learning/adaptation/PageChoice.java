package dev.ductus.learning.adaptation;

import java.nio.file.Path;

/**
 * A page that adaptation may learn from.
 *
 * @param number its place in the file, from 1
 * @param transcript the user's text of it; empty for none
 */
record PageChoice(Path file, int number, String transcript) {}
