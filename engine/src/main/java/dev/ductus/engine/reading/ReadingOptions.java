package dev.ductus.engine.reading;

import java.util.List;

/**
 * How a page is read.
 *
 * @param language {@code auto}, {@code none} or a shipped language
 * @param unit {@code auto}, {@code line} or {@code word}
 * @param layout one of {@link #LAYOUTS}
 * @param anyOrientation whether turned pages, negatives and sideways notes are looked for
 */
public record ReadingOptions(String language, String unit, String layout, boolean anyOrientation, int maxLines) {
    public static final List<String> LAYOUTS = List.of("neural", "tesseract", "projection");
}
