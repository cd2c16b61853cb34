package dev.ductus.engine.models;

import dev.ductus.engine.segmentation.FinderSegmenter;

/**
 * How a page is read.
 *
 * @param language {@code auto}, {@code none} or a shipped language
 * @param unit {@code auto}, {@code line} or {@code word}
 * @param layout one of {@link FinderSegmenter#LAYOUTS}
 * @param anyOrientation whether turned pages, negatives and sideways notes are looked for
 * @param best whether doubtful lines are read again, in several views and with a pretrained language model
 */
public record ReadingOptions(
        String language, String unit, String layout, boolean anyOrientation, boolean best, int maxLines) {}
