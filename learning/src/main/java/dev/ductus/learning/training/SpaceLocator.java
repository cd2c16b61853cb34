package dev.ductus.learning.training;

import dev.ductus.document.text.EditDistance;
import dev.ductus.engine.recognition.RecognisedLine;
import dev.ductus.layout.strip.Strip;
import dev.ductus.layout.strip.WordBoxFitter;
import dev.ductus.models.decode.ForcedAlignment;
import dev.ductus.models.recogniser.RecogniserSpec;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds where the spaces of a known text lie on its line, so that training can cut the line into words. */
final class SpaceLocator {
    /** Spaces are located only on a line whose character error rate is at most this. */
    private static final double MAX_ERROR_RATE = 0.45;

    private SpaceLocator() {}

    /** The place of each space, in character pitches from the line's beginning; empty if the text does not fit. */
    static List<Double> locate(RecognisedLine line, String text) {
        RecogniserSpec spec = line.recogniser().spec();
        if (EditDistance.ofCharacters(line.emissions().greedyText(), text) > MAX_ERROR_RATE * text.length()
                || !spec.alphabet().spells(text)) {
            return List.of();
        }
        Optional<ForcedAlignment> found =
                ForcedAlignment.of(line.emissions(), spec.alphabet().encode(text));
        if (found.isEmpty()) {
            return List.of();
        }
        ForcedAlignment alignment = found.get();
        int[] characters = text.codePoints().toArray();
        Strip strip = line.stripFor(spec);
        WordBoxFitter fitter = new WordBoxFitter(strip);
        return IntStream.range(1, characters.length - 1)
                .filter(i -> characters[i] == ' ')
                .map(i -> fitter.cutBetween(
                        strip.columnsOf(0, alignment.lastFrame(i - 1), spec.columnsPerFrame()),
                        strip.columnsOf(
                                alignment.firstFrame(i + 1), alignment.firstFrame(i + 1), spec.columnsPerFrame())))
                .mapToObj(column -> (column + 0.5 - spec.geometry().margin())
                        / spec.geometry().pitch())
                .toList();
    }
}
