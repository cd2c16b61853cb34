package dev.ductus.engine.reading;

/**
 * How a page is read.
 *
 * @param language {@code auto}, {@code none} or a shipped language
 * @param unit {@code auto}, {@code line} or {@code word}
 * @param anyOrientation whether turned pages, negatives and sideways notes are looked for
 */
public record ReadingOptions(String language, String unit, boolean anyOrientation, int maxLines) {}
