package dev.ductus.document.common;

import java.io.File;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Orders names as people do, with 2 before 10. */
public final class NaturalOrder {
    private static final Pattern NUMBER = Pattern.compile("0*([0-9]+)");

    /** Names that differ only in the zeros before a number are in the order of their characters. */
    public static final Comparator<String> OF_NAMES =
            Comparator.comparing(NaturalOrder::key).thenComparing(Comparator.naturalOrder());

    private NaturalOrder() {}

    /** Sorts items by their paths, a folder at a time. */
    public static <T> List<T> sorted(Collection<T> items, Function<T, Path> path) {
        return items.stream()
                .map(item -> Map.entry(key(path.apply(item).toString().replace(File.separatorChar, '\0')), item))
                .sorted(Map.Entry.<String, T>comparingByKey().thenComparing(entry -> path.apply(entry.getValue())))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** Puts each number's length before it, so that a shorter number sorts first. */
    private static String key(String name) {
        return NUMBER.matcher(name)
                .replaceAll(number ->
                        Matcher.quoteReplacement("0" + (char) number.group(1).length() + number.group(1)));
    }
}
