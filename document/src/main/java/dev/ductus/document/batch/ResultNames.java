package dev.ductus.document.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.format.Format;
import java.io.File;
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

    /** Most file systems allow no longer name. */
    private static final int MAX_NAME_BYTES = 255;

    private final Set<String> taken = new HashSet<>();
    private final int maxBytes;

    /** Creates names that leave room for the endings of these results. */
    public ResultNames(Set<Format> formats, boolean splitPages) {
        maxBytes = MAX_NAME_BYTES
                - formats.stream()
                        .mapToInt(format -> format.ending().length()
                                + (splitPages || format == Format.PAGE ? ".p0001".length() : 0))
                        .max()
                        .orElse(0);
    }

    /** Marks a name as taken, for example by an earlier run. */
    public void reserve(String name) {
        taken.add(key(name));
    }

    /**
     * Takes the first free name for an input: its path without the ending, else its whole path, else a numbered name.
     *
     * @param path the input's path below the batch's folder
     * @param isAllowed refuses names whose files must not be written
     */
    public String claim(String path, Predicate<String> isAllowed) {
        // This character stands for bytes of a name that the system's encoding lacks, and may itself be unwritable.
        String input = path.replace('\uFFFD', '_');
        Stream<String> numbered = Stream.iterate(2, n -> n + 1).map(n -> shortened(stem(input), "-" + n));
        String name = Stream.concat(Stream.of(shortened(stem(input), ""), input), numbered)
                .filter(this::fits)
                // Such a name would look like one page of another input's results.
                .filter(tried -> !PAGE_SUFFIX.matcher(tried).find())
                .filter(tried -> !taken.contains(key(tried)) && isAllowed.test(tried))
                .findFirst()
                .orElseThrow();
        reserve(name);
        return name;
    }

    private boolean fits(String name) {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf(File.separatorChar)) + 1)
                        .getBytes(UTF_8)
                        .length
                <= maxBytes;
    }

    /** The name with a suffix, and without as many of its own last characters as that takes. */
    private String shortened(String name, String suffix) {
        String kept = name;
        while (!fits(kept + suffix)) {
            kept = kept.substring(0, kept.offsetByCodePoints(kept.length(), -1));
        }
        return kept + suffix;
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
