package dev.ductus.learning.adaptation;

import java.util.List;

/**
 * A page of the collection, as far as adaptation needs it.
 *
 * @param language the value of the setting {@code lang} that reads it as it was first read
 * @param lines its handwritten lines, in reading order
 */
record SamplePage(String name, Content content, String language, List<SampleLine> lines) {
    /** What the page mainly holds. Only handwriting is learnt from. */
    enum Content {
        HANDWRITING,
        PRINT,
        OTHER_SCRIPT,
        NOTHING
    }

    SamplePage {
        lines = List.copyOf(lines);
    }

    long bytes() {
        return lines.stream()
                .mapToLong(line -> line.strip().length + (long) line.master().length)
                .sum();
    }
}
