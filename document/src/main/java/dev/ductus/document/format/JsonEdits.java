package dev.ductus.document.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.geometry.WordPlacer;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a person changed in a JSON result. A line's text stands there twice, as a whole and in its words, and people
 * edit either. So a result lists a digest of each line as it was written, and whichever text differs from that counts.
 * Not public API.
 */
public final class JsonEdits {

    private JsonEdits() {}

    /** A short digest of a line's text. */
    public static String digest(String text) {
        CRC32 crc = new CRC32();
        crc.update(Normalizer.normalize(text, Normalizer.Form.NFC).getBytes(UTF_8));
        return Long.toString(crc.getValue(), Character.MAX_RADIX);
    }

    /**
     * The page with its edited lines marked as checked.
     *
     * @param texts the text that the file gives each line as a whole
     * @param asWritten null for a result with no digests, in which a line's whole text counts
     */
    static Page applied(Page page, List<String> texts, @Nullable Set<String> asWritten) {
        List<LineSlot> slots = LineSlot.of(page);
        List<LineSlot> edited = new ArrayList<>();
        for (int i = 0; i < slots.size(); i++) {
            Line line = slots.get(i).line();
            boolean wholeIsUntouched = asWritten != null && asWritten.contains(digest(texts.get(i)));
            String text = wholeIsUntouched ? line.text() : texts.get(i);
            if (asWritten == null ? text.equals(line.text()) : asWritten.contains(digest(text))) {
                edited.add(slots.get(i));
            } else if (!WordPlacer.tokens(text).isEmpty()) {
                edited.add(
                        slots.get(i).with(WordPlacer.checked(line, text, new Box(0, 0, page.width(), page.height()))));
            }
        }
        return Pages.withRegions(page, LineSlot.regions(edited));
    }
}
