package dev.ductus.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A choice of pages, such as {@code 1-3,7,10-}. */
record PageRanges(List<Range> ranges) {
    private static final Pattern RANGE = Pattern.compile("\\s*([1-9][0-9]{0,8})\\s*(-\\s*([1-9][0-9]{0,8})?\\s*)?");

    record Range(int first, int last) {}

    /** Parses a choice of pages. The result is empty if the text is not one. */
    static Optional<PageRanges> parse(String text) {
        List<Range> ranges = new ArrayList<>();
        for (String part : (text.equals("all") ? "1-" : text).split(",", -1)) {
            Matcher range = RANGE.matcher(part);
            if (!range.matches()) {
                return Optional.empty();
            }
            int first = Integer.parseInt(range.group(1));
            int last = range.group(2) == null
                    ? first
                    : range.group(3) == null ? Integer.MAX_VALUE : Integer.parseInt(range.group(3));
            if (last < first) {
                return Optional.empty();
            }
            ranges.add(new Range(first, last));
        }
        return Optional.of(new PageRanges(ranges));
    }

    /** Ascending numbers, as a choice of pages. */
    static String describe(int[] numbers) {
        List<String> ranges = new ArrayList<>();
        for (int first = 0, last = 0; last < numbers.length; last++) {
            if (last + 1 == numbers.length || numbers[last + 1] != numbers[last] + 1) {
                ranges.add(numbers[first] + "-" + numbers[last]);
                first = last + 1;
            }
        }
        return String.join(",", ranges);
    }

    /** The chosen numbers among a file's pages, in order, each once. */
    IntStream of(int pageCount) {
        return IntStream.rangeClosed(1, pageCount)
                .filter(page -> ranges.stream().anyMatch(range -> page >= range.first() && page <= range.last()));
    }
}
