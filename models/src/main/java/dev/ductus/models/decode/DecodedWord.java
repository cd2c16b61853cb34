package dev.ductus.models.decode;

import dev.ductus.document.Reading;
import java.util.List;

/**
 * A word and where it lies in its strip.
 *
 * @param firstFrame the frame of its first character
 * @param lastFrame the last frame of its last character
 */
public record DecodedWord(String text, int firstFrame, int lastFrame, double confidence, List<Reading> alternatives) {}
