package dev.ductus.engine.reading;

/**
 * How a page is read.
 *
 * @param language {@code auto}, {@code none} or a shipped language
 * @param anyOrientation whether turned pages, negatives and sideways notes are looked for
 */
public record ReadingOptions(String language, boolean anyOrientation, int maxLines) {}
