package dev.ductus.collection;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.format.Format;
import java.io.File;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes the names of results, and knows which are taken. A name has no file ending. */
public final class ResultNames {

    private static final Pattern PAGE_SUFFIX = Pattern.compile("\\.p\\d{4,}$");
    /** Most file systems allow no longer name. */
    private static final int MAX_NAME_BYTES = 255;

    private final Set<String> taken = new HashSet<>();

    void reserve(String name) {
        taken.add(key(name));
    }

    boolean isFree(String name) {
        return !taken.contains(key(name));
    }

    /**
     * The names that an input may take, without end: its path without the ending, its whole path, and then numbered names.
     * Each leaves room for the outputs' endings.
     *
     * @param path the input's path below the batch's folder
     */
    public static Stream<String> forInput(String path, Set<Output> outputs) {
        int room = MAX_NAME_BYTES
                - outputs.stream()
                        .mapToInt(output -> output.format().ending().length()
                                + (output.split() || output.format() == Format.PAGE ? ".p0001".length() : 0))
                        .max()
                        .orElse(0);
        // This character stands for bytes of a name that the system's encoding lacks, and may itself be unwritable.
        String input = path.replace('\uFFFD', '_').replace(File.separatorChar, '/');
        return Stream.iterate(0, tries -> tries + 1)
                .map(tries -> tries == 1 ? input : shortened(stem(input), tries == 0 ? "" : "-" + tries, room))
                // Such a name would look like one page of another input's results.
                .filter(name -> fits(name, room) && !PAGE_SUFFIX.matcher(name).find());
    }

    /** A path without its ending. */
    public static String stem(String input) {
        return input.replaceFirst("(?<=[^/\\\\])\\.[^./\\\\]*$", "");
    }

    private static boolean fits(String name, int room) {
        return name.substring(name.lastIndexOf('/') + 1).getBytes(UTF_8).length <= room;
    }

    /** The name with a suffix, and without as many of its own last characters as that takes. */
    private static String shortened(String name, String suffix, int room) {
        String kept = name;
        while (!fits(kept + suffix, room)) {
            kept = kept.substring(0, kept.offsetByCodePoints(kept.length(), -1));
        }
        return kept + suffix;
    }

    /** Some file systems ignore case and how accents are composed, so such differences count nowhere. */
    private static String key(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }
}
