package dev.ductus.layout.detect;

import dev.ductus.document.Box;
import dev.ductus.document.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A form's field that has a cell for each character.
 *
 * @param box around the cells and the writing in them
 * @param cell the width of a cell
 */
public record Comb(Box box, double cell) {
    /** The words of a line, with those joined that the recogniser has parted only because their characters stand far apart. */
    public List<Word> joined(List<Word> words) {
        List<Word> joined = new ArrayList<>();
        for (Word word : words) {
            int last = joined.size() - 1;
            if (last >= 0
                    && fillsCells(joined.get(last))
                    && fillsCells(word)
                    && Math.abs(word.box().x() - joined.get(last).box().right()) < cell) {
                Word before = joined.remove(last);
                joined.add(new Word(
                        before.text() + word.text(),
                        before.box().union(word.box()),
                        before.confidence() * word.confidence(),
                        List.of(),
                        Stream.concat(before.characters().stream(), word.characters().stream())
                                .toList()));
            } else {
                joined.add(word);
            }
        }
        return joined;
    }

    /** Whether a word lies on the comb with one character in each cell. Some people write across the cells instead. */
    private boolean fillsCells(Word word) {
        double cells = word.box().width() / cell;
        int characters = word.text().codePointCount(0, word.text().length());
        return box.intersectionOverUnion(word.box()) > 0 && Math.abs(cells + 0.4 - characters) < 0.7;
    }
}
