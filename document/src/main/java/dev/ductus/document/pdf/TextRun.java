package dev.ductus.document.pdf;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.pdfbox.text.TextPosition;

/**
 * The glyphs of one operator that shows text.
 *
 * @param address the operator's index in its content stream, after those of the operators that draw the forms around
 *     it; empty for text in annotations, patterns and soft masks
 * @param bounds generously around the glyphs, in the page's user space
 * @param advance the number in a TJ operator that moves as far as the glyphs do
 * @param hidden whether a viewer certainly shows nothing of it
 */
record TextRun(List<Integer> address, List<TextPosition> glyphs, Rectangle2D bounds, float advance, boolean hidden) {
    TextRun asHidden() {
        return new TextRun(address, glyphs, bounds, advance, true);
    }

    String text() {
        return glyphs.stream().map(TextPosition::getUnicode).collect(Collectors.joining());
    }
}
