package dev.ductus.learning.training;

import dev.ductus.document.image.GreyImage;
import dev.ductus.layout.LineTrace;
import java.util.List;

/**
 * A line to learn from.
 *
 * @param trace what the line finder should find
 * @param text in the order of its strip; empty where only the line's place is known
 * @param cut where on {@code image} its strip is cut
 * @param spaces where each space of the text lies, in character pitches from the start of {@code cut}; empty where
 *     unknown
 * @param region a number that the lines of one region of the ground truth share
 */
record TrainingLine(LineTrace trace, String text, GreyImage image, LineTrace cut, List<Double> spaces, int region) {}
