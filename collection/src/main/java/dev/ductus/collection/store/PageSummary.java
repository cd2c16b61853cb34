package dev.ductus.collection.store;

import dev.ductus.document.Line;
import dev.ductus.document.Page;
import java.io.Serializable;
import java.util.List;

/**
 * What a list of pages shows of one, with its corrections applied.
 *
 * @param confidence the mean of its words' confidences, which estimates the share of them that is right
 */
public record PageSummary(
        int number, int width, int height, int words, int checkedWords, double confidence, List<String> problems)
        implements Serializable {

    public PageSummary {
        problems = List.copyOf(problems);
    }

    public static PageSummary of(Page page) {
        return new PageSummary(
                page.number(),
                page.width(),
                page.height(),
                page.words().size(),
                page.lines().stream()
                        .filter(Line::checked)
                        .mapToInt(line -> line.words().size())
                        .sum(),
                Math.rint(1000 * page.confidence()) / 1000,
                page.problems());
    }

    /** A page with no word and no problem has nothing that could be wrong. */
    public boolean isBlank() {
        return words == 0 && problems.isEmpty();
    }
}
