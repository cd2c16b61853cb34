package dev.ductus.it;

import dev.ductus.document.text.TextNormaliser;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Compares the words of two texts as a search does. */
final class Words {
    private Words() {}

    static List<String> of(String text) {
        return Stream.of(text.split("\\s+"))
                .map(TextNormaliser::searchKey)
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** The percentage of the wanted text's words that the other text has. */
    static double percentFound(String wanted, String found) {
        List<String> missing = new ArrayList<>(of(wanted));
        of(found).forEach(missing::remove);
        return 100 - 100.0 * missing.size() / of(wanted).size();
    }
}
