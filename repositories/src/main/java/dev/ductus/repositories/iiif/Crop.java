package dev.ductus.repositories.iiif;

import dev.ductus.document.Box;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A part of an image or a canvas, as a media fragment or an image selector's region gives it. */
record Crop(boolean percent, double x, double y, double width, double height) {
    static final Crop NONE = new Crop(true, 0, 0, 100, 100);

    private static final String NUMBER = "([0-9]{1,9}(?:\\.[0-9]*)?)";
    private static final Pattern FRAGMENT =
            Pattern.compile("xywh=(pixel:|percent:|pct:)?" + String.join(",", NUMBER, NUMBER, NUMBER, NUMBER));

    /** The part that a resource names in its id or its selector. */
    static Crop of(Node resource) {
        Node selector = resource.first("selector");
        Matcher found =
                FRAGMENT.matcher(resource.id() + " " + selector.first("value").text() + " xywh="
                        + selector.first("region").text());
        return found.find()
                ? new Crop(
                        found.group(1) != null && !found.group(1).equals("pixel:"),
                        Double.parseDouble(found.group(2)),
                        Double.parseDouble(found.group(3)),
                        Double.parseDouble(found.group(4)),
                        Double.parseDouble(found.group(5)))
                : NONE;
    }

    /** The part in the pixels of a whole of this size. */
    Box of(int wholeWidth, int wholeHeight) {
        double across = percent ? wholeWidth / 100.0 : 1;
        double down = percent ? wholeHeight / 100.0 : 1;
        return new Box((int) Math.round(x * across), (int) Math.round(y * down), (int) Math.round(width * across), (int)
                        Math.round(height * down))
                .clippedTo(wholeWidth, wholeHeight);
    }
}
