package dev.ductus.search;

import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Reading;
import dev.ductus.document.Word;
import dev.ductus.document.format.HyphenatedWords;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One place in a page's indexed text: a run of letters or digits, with all its readings.
 *
 * @param line the index of its line on the page
 * @param boxes that of its word, or of both halves of a broken word
 * @param readings the best first
 */
public record Position(int line, List<Box> boxes, Map<String, Rank> readings) {

    private static final Pattern PART = Pattern.compile("[\\p{L}\\p{M}\\p{N}]+");
    private static final double SURE = 0.7;
    private static final double LIKELY = 0.1;
    /** An index takes no endless term, and nobody types one. */
    private static final int MAX_CHARACTERS = 100;

    /** A page's positions, in reading order. */
    public static List<Position> of(Page page) {
        HyphenatedWords hyphenated = new HyphenatedWords(page);
        List<Position> positions = new ArrayList<>();
        List<Line> lines = page.lines();
        for (int index = 0; index < lines.size(); index++) {
            Line line = lines.get(index);
            for (Word word : line.words()) {
                if (hyphenated.isFirstHalf(word)) {
                    Line next = lines.get(index + 1);
                    positions.addAll(broken(index, word, next.words().get(0), line.checked() && next.checked()));
                } else if (!hyphenated.isSecondHalf(word)) {
                    positions.addAll(parts(index, List.of(word.box()), word, line.checked()));
                }
            }
        }
        return positions;
    }

    /** The readings down to a rank, joined for that rank's field; a filler if there are none. */
    String token(Rank least) {
        String joined = readings.entrySet().stream()
                .filter(reading -> reading.getValue().compareTo(least) <= 0)
                .map(Map.Entry::getKey)
                .collect(Collectors.joining("|"));
        return joined.isEmpty() ? "_" : joined;
    }

    /** The value of the field {@code boxes}. */
    String boxed() {
        return boxes.stream().map(Position::numbers).collect(Collectors.joining("+")) + " "
                + String.join(" ", readings.keySet());
    }

    static String numbers(Box box) {
        return box.x() + "," + box.y() + "," + box.width() + "," + box.height();
    }

    /** Either half may be misread. Each also counts alone, since the hyphen may be part of the word, as in "well-known". */
    private static List<Position> broken(int line, Word first, Word second, boolean checked) {
        UnaryOperator<String> stem = text -> text.replaceFirst("-$", "");
        List<Reading> others = new ArrayList<>();
        first.alternatives()
                .forEach(other ->
                        others.add(new Reading(stem.apply(other.text()) + second.text(), other.probability())));
        second.alternatives()
                .forEach(
                        other -> others.add(new Reading(stem.apply(first.text()) + other.text(), other.probability())));
        others.addAll(List.of(new Reading(first.text(), 0), new Reading(second.text(), 0)));
        Word whole = new Word(
                stem.apply(first.text()) + second.text(),
                first.box(),
                Math.min(first.confidence(), second.confidence()),
                others);
        return parts(line, List.of(first.box(), second.box()), whole, checked);
    }

    /** A word such as "l'homme" has a position for each part. A reading with other parts has them all at the first. */
    private static List<Position> parts(int line, List<Box> boxes, Word word, boolean checked) {
        Rank own = checked ? Rank.CHECKED : word.confidence() >= SURE ? Rank.SURE : Rank.BEST;
        List<Position> positions = new ArrayList<>();
        for (String part : parts(word.text())) {
            positions.add(new Position(line, boxes, new LinkedHashMap<>(Map.of(part, own))));
        }
        if (positions.size() > 1) {
            positions.get(0).readings.putIfAbsent(shortened(String.join("", parts(word.text()))), Rank.LIKELY);
        }
        for (Reading other : positions.isEmpty() ? List.<Reading>of() : word.alternatives()) {
            List<String> parts = parts(other.text());
            for (int i = 0; i < parts.size(); i++) {
                positions
                        .get(parts.size() == positions.size() ? i : 0)
                        .readings
                        .putIfAbsent(parts.get(i), other.probability() >= LIKELY ? Rank.LIKELY : Rank.POSSIBLE);
            }
        }
        return positions;
    }

    private static List<String> parts(String text) {
        return PART.matcher(text).results().map(part -> shortened(part.group())).toList();
    }

    private static String shortened(String text) {
        return text.length() <= MAX_CHARACTERS ? text : text.substring(0, MAX_CHARACTERS);
    }
}
