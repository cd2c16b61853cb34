package dev.ductus.engine.routing;

import dev.ductus.document.Line;
import dev.ductus.document.Region;
import dev.ductus.document.text.TextNormaliser;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Text that a page has already given, from its OCR layer or from Tesseract. It tells which of Ductus's lines are new. */
public final class WrittenText {
    /** Runs of this many letters are seldom shared by chance, and a third of them survive a reading with 15% CER. */
    private static final int RUN = 6;

    private static final double SAME_PRINT = 0.35;

    /** Ductus reads handwriting far better than the other source, so only a nearly equal line is left out. */
    private static final double SAME_HANDWRITING = 0.8;

    private final String letters;
    private final Set<String> runs;

    public WrittenText(String text) {
        letters = TextNormaliser.searchKey(text);
        runs = runsOf(letters).collect(Collectors.toSet());
    }

    public static WrittenText of(List<Region> regions) {
        return new WrittenText(regions.stream().map(Region::text).collect(Collectors.joining()));
    }

    public int length() {
        return letters.length();
    }

    /** Whether the text has a reading of the line. */
    public boolean has(Line line) {
        String key = TextNormaliser.searchKey(line.text());
        return key.length() < RUN
                ? letters.contains(key)
                : runsOf(key).filter(runs::contains).count()
                        >= (line.printed() ? SAME_PRINT : SAME_HANDWRITING) * (key.length() - RUN + 1);
    }

    private static Stream<String> runsOf(String letters) {
        return IntStream.rangeClosed(RUN, letters.length()).mapToObj(end -> letters.substring(end - RUN, end));
    }
}
