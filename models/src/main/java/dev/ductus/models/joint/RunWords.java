package dev.ductus.models.joint;

import dev.ductus.document.Reading;
import dev.ductus.models.decode.Confidence;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.WordNBest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns the text that was found for a stretch into words of its lines, none of which loses its standard reading. */
final class RunWords {
    /** The share of a word's doubt that goes to a standard reading which the rescoring left out. */
    private static final double STANDARD_SHARE = 0.1;

    private RunWords() {}

    /** The new words of each run. A run in which nothing was found is left out, and so keeps its words. */
    static Map<Run, List<DecodedWord>> of(Lane.Found found, List<WordNBest> readings, Confidence regression) {
        StretchInk ink = found.ink();
        List<StretchInk.Part> parts = ink.locate(found.text());
        Map<Run, List<DecodedWord>> runs = new HashMap<>();
        for (int run = 0; run < ink.stretch().runs().size(); run++) {
            List<DecodedWord> words = new ArrayList<>();
            for (StretchInk.Part part : parts) {
                if (part.run() == run) {
                    words.add(word(part, readings.get(part.word()), ink.legibility(run), regression));
                }
            }
            if (!words.isEmpty()) {
                ink.words(run).forEach(standard -> keep(standard, words));
                runs.put(ink.stretch().runs().get(run), words);
            }
        }
        return runs;
    }

    /** Part of a broken word is as sure as the whole, whose other readings it cannot show. */
    private static DecodedWord word(StretchInk.Part part, WordNBest nBest, double legibility, Confidence regression) {
        DecodedWord whole = nBest.word(
                part.firstFrame(), part.lastFrame(), Confidence.Evidence.joint(nBest.share(), legibility), regression);
        return whole.text().equals(part.text()) ? whole : whole.withText(part.text(), whole.confidence(), List.of());
    }

    /** Makes a standard word one of the readings of the new word that covers most of it. */
    private static void keep(DecodedWord standard, List<DecodedWord> words) {
        DecodedWord nearest = words.stream()
                .max(Comparator.comparingInt(word -> Math.min(word.lastFrame(), standard.lastFrame())
                        - Math.max(word.firstFrame(), standard.firstFrame())))
                .orElseThrow();
        if (nearest.text().equals(standard.text())
                || nearest.alternatives().stream()
                        .anyMatch(other -> other.text().equals(standard.text()))) {
            return;
        }
        List<Reading> others = new ArrayList<>();
        others.add(new Reading(standard.text(), Confidence.rounded(STANDARD_SHARE * (1 - nearest.confidence()))));
        for (Reading other : nearest.alternatives()) {
            others.add(new Reading(other.text(), Confidence.rounded((1 - STANDARD_SHARE) * other.probability())));
        }
        others.sort(Comparator.comparingDouble(Reading::probability).reversed());
        words.set(words.indexOf(nearest), nearest.withAlternatives(others));
    }
}
