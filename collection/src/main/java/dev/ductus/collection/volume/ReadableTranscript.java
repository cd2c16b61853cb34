package dev.ductus.collection.volume;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.collection.intake.Selection;
import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import dev.ductus.document.format.HyphenatedWords;
import dev.ductus.document.input.Description;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;

/** Writes a volume's text for people: with paragraphs joined, page breaks named and doubtful words marked. */
final class ReadableTranscript {

    /** A word with less confidence is more likely wrong than right. */
    private static final double DOUBTFUL = 0.5;
    /** A line ends its paragraph if it leaves this share of the region's width empty. */
    private static final double SHORT_LINE = 0.3;

    private static final String DOUBT = "[?]";

    private ReadableTranscript() {}

    static void write(Volume volume, OutputStream stream) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
        Description description = volume.description();
        out.write(description.title() + "\n" + (description.citation().isEmpty() ? "" : description.citation() + "\n"));
        out.write("Read by machine, except where it was corrected. " + DOUBT + " follows a doubtful word.\n");
        for (Selection.Chosen chosen : volume.results()) {
            for (int number : chosen.result().record().pageNumbers()) {
                Page page = chosen.result().page(number);
                out.write("\n[" + Volume.label(chosen.result(), number) + "]\n");
                for (String problem : page.problems()) {
                    out.write("[Not read whole: " + problem + "]\n");
                }
                HyphenatedWords hyphenated = new HyphenatedWords(page);
                for (Region region : page.regions()) {
                    out.write("\n" + (region.isTable() ? table(region) : paragraphs(region, hyphenated)) + "\n");
                }
            }
        }
        out.flush();
    }

    private static String paragraphs(Region region, HyphenatedWords hyphenated) {
        StringBuilder text = new StringBuilder();
        Box all = region.box();
        boolean firstHalfIsDoubtful = false;
        for (Line line : region.lines()) {
            for (Word word : line.words()) {
                boolean doubtful = word.confidence() < DOUBTFUL;
                if (hyphenated.isFirstHalf(word)
                        && !line.equals(region.lines().get(region.lines().size() - 1))) {
                    text.append(word.text(), 0, word.text().length() - 1);
                    firstHalfIsDoubtful = doubtful;
                } else {
                    text.append(word.text())
                            .append(doubtful || firstHalfIsDoubtful ? DOUBT : "")
                            .append(' ');
                    firstHalfIsDoubtful = false;
                }
            }
            int empty = line.isRightToLeft()
                    ? line.box().x() - all.x()
                    : all.right() - line.box().right();
            if (text.charAt(text.length() - 1) == ' ' && empty > SHORT_LINE * all.width()) {
                text.setCharAt(text.length() - 1, '\n');
            }
        }
        return text.toString().strip();
    }

    private static String table(Region table) {
        List<Line> marked = table.lines().stream()
                .map(line -> new Line(
                        line.words().stream()
                                .map(word -> word.confidence() < DOUBTFUL
                                        ? new Word(word.text() + DOUBT, word.box(), word.confidence(), List.of())
                                        : word)
                                .toList(),
                        line.baseline(),
                        line.outline()))
                .toList();
        return new Region(marked, table.cells()).text();
    }
}
