package dev.ductus.document.text;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Forms of a text that leave out differences which do not matter for scoring or search. */
public final class TextNormaliser {
    private static final String FANCY = "’‘“”–—¬\u00AD";
    private static final String PLAIN = "''\"\"----";
    private static final Pattern TRANSCRIBERS_MARKS = Pattern.compile("\\[\\?+]|\\[\\*|\\*]|[\\[\\]]");
    private static final Pattern BROKEN_WORD =
            Pattern.compile("(?U)(?<=[\\p{L}\\p{N}_])-[ \\t]*\\r?\\n\\s*(?=[\\p{L}\\p{N}_])");
    private static final Pattern SPACES = Pattern.compile("(?U)\\s+");
    private static final Pattern ACCENTS = Pattern.compile("\\p{Mn}");
    private static final Pattern TERM = Pattern.compile("[\\p{L}\\p{N}]{3,}");
    private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^\\p{L}\\p{N}]");

    private TextNormaliser() {}

    /** Puts a text on one line, with plain quotes and dashes, no transcribers' brackets, and broken words rejoined. */
    public static String normalise(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFC);
        for (int i = 0; i < FANCY.length(); i++) {
            plain = plain.replace(FANCY.charAt(i), PLAIN.charAt(i));
        }
        plain = BROKEN_WORD
                .matcher(TRANSCRIBERS_MARKS.matcher(plain).replaceAll(""))
                .replaceAll("");
        return SPACES.matcher(plain).replaceAll(" ").strip();
    }

    /** The distinct words of three or more letters or digits that a search would find, case and accents folded. */
    public static Set<String> terms(String text) {
        return TERM.matcher(fold(text)).results().map(MatchResult::group).collect(Collectors.toSet());
    }

    /**
     * A word's letters and digits, case and accents folded. A search cannot tell two readings with the same key apart.
     */
    public static String searchKey(String word) {
        for (int i = 0; i < word.length(); i++) {
            char small = (char) (word.charAt(i) | 0x20);
            if (small < 'a' || small > 'z') {
                return NOT_ALPHANUMERIC.matcher(fold(word)).replaceAll("");
            }
        }
        return word.toLowerCase(Locale.ROOT);
    }

    /** Whether a line ends in a letter and a hyphen, as where a word goes on in the next. */
    public static boolean endsBroken(String line) {
        return line.length() > 1 && line.endsWith("-") && Character.isLetter(line.charAt(line.length() - 2));
    }

    private static String fold(String text) {
        return ACCENTS.matcher(Normalizer.normalize(text.toLowerCase(Locale.ROOT), Normalizer.Form.NFD))
                .replaceAll("");
    }
}
