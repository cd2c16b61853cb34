package dev.ductus.document.batch;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gives each input of a batch a name for its results that no other input has. A name has no file ending. */
public final class ResultNames {
    private static final Pattern PAGE_SUFFIX = Pattern.compile("\\.p\\d{4,}$");

    private final Set<String> taken = new HashSet<>();

    /** Marks a name as taken, for example by an earlier run. */
    public void reserve(String name) {
        taken.add(key(name));
    }

    /**
     * Takes the first free name for an input: its path without the ending, else its whole path, else a numbered name.
     *
     * @param input the input's path below the batch's folder
     * @param isAllowed refuses names whose files must not be written
     */
    public String claim(String input, Predicate<String> isAllowed) {
        Stream<String> numbered = Stream.iterate(2, n -> n + 1).map(n -> stem(input) + "-" + n);
        String name = Stream.concat(Stream.of(stem(input), input), numbered)
                // Such a name would look like one page of another input's results.
                .filter(tried -> !PAGE_SUFFIX.matcher(tried).find())
                .filter(tried -> !taken.contains(key(tried)) && isAllowed.test(tried))
                .findFirst()
                .orElseThrow();
        reserve(name);
        return name;
    }

    /** A path without its ending. */
    public static String stem(String input) {
        return input.replaceFirst("(?<=[^/\\\\])\\.[^./\\\\]*$", "");
    }

    /**
     * The form in which names are compared. Some file systems ignore case and how accents are composed, so such
     * differences count nowhere.
     */
    private static String key(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }
}
