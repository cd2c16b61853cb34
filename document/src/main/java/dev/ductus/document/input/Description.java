package dev.ductus.document.input;

import java.io.Serializable;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a catalogue says of a page and of the volume that holds it. A text is empty where nothing is known. Not public API.
 *
 * @param label what the page is called, such as "12v"
 * @param imageUrl where its picture is published
 */
public record Description(String title, String shelfmark, String date, String label, String imageUrl)
        implements Serializable {

    public static final Description NONE = new Description("", "", "", "", "");

    /** A page's description, from those by page number. That of 0 holds for all pages. */
    public static Description ofPage(Map<Integer, Description> all, int number) {
        return all.getOrDefault(number, NONE).or(all.getOrDefault(0, NONE));
    }

    /** This description, with its gaps filled from another. */
    public Description or(Description other) {
        return new Description(
                or(title, other.title),
                or(shelfmark, other.shelfmark),
                or(date, other.date),
                or(label, other.label),
                or(imageUrl, other.imageUrl));
    }

    /** The shelfmark and the date, as one line. */
    public String citation() {
        return Stream.of(shelfmark, date).filter(part -> !part.isEmpty()).collect(Collectors.joining(", "));
    }

    private static String or(String own, String other) {
        return own.isEmpty() ? other : own;
    }
}
