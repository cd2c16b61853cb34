package dev.ductus.document.format;

import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes Tesseract's tab-separated table. A region is a block with one paragraph. */
final class TsvWriter {
    private static final String HEADINGS =
            "level page_num block_num par_num line_num word_num left top width height conf text";
    private static final int LEVELS = 5;

    private TsvWriter() {}

    static void write(Document document, Writer out) throws IOException {
        out.write(HEADINGS.replace(' ', '\t') + "\n");
        for (Page page : document.pages()) {
            out.write(row(new Box(0, 0, page.width(), page.height()), page.number()) + "-1\t\n");
            for (int r = 1; r <= page.regions().size(); r++) {
                region(page.regions().get(r - 1), page.number(), r, out);
            }
        }
    }

    private static void region(Region region, int page, int block, Writer out) throws IOException {
        out.write(row(region.box(), page, block) + "-1\t\n" + row(region.box(), page, block, 1) + "-1\t\n");
        for (int l = 1; l <= region.lines().size(); l++) {
            Line line = region.lines().get(l - 1);
            out.write(row(line.box(), page, block, 1, l) + "-1\t\n");
            for (int w = 1; w <= line.words().size(); w++) {
                Word word = line.words().get(w - 1);
                // The format has no quoting, so nothing in a word may end its cell.
                out.write(row(word.box(), page, block, 1, l, w)
                        + String.format(Locale.ROOT, "%.6f\t", 100 * word.confidence())
                        + cell(word.text().replaceAll("[\\t\\v]", " ")) + "\n");
            }
        }
    }

    /** Programs parse this table, so dashes and signed numbers, which compute nothing, stay bare. */
    private static String cell(String text) {
        return text.matches("[-+]+|[-+][0-9.,]+") ? text : Spreadsheets.guarded(text);
    }

    /** The cells before the confidence. The level is the count of the numbers that place the element. */
    private static String row(Box box, int... place) {
        return Stream.of(new int[] {place.length}, Arrays.copyOf(place, LEVELS), new int[] {
                    box.x(), box.y(), box.width(), box.height()
                })
                .flatMapToInt(IntStream::of)
                .mapToObj(number -> number + "\t")
                .collect(Collectors.joining());
    }
}
