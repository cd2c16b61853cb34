package dev.ductus.document.truth;

import dev.ductus.document.Box;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.input.TextFiles;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/**
 * The transcription of one page.
 *
 * @param imageName the image that the file names; empty where it names none
 * @param width the page's width in the unit of the coordinates; 0 where unknown
 * @param lines in reading order
 * @param number the page's place in its scan, from 1; 0 where the file does not say
 * @param unitsPerInch of the coordinates; 0 where they are pixels
 */
public record TruthPage(
        String imageName, double width, double height, List<TruthLine> lines, int number, double unitsPerInch) {
    /**
     * The most characters that one line has for each square of its image. A longer text is a paragraph, even with no
     * line breaks.
     */
    private static final int MAX_CHARACTERS_A_SQUARE = 8;

    public TruthPage {
        lines = List.copyOf(lines);
    }

    public TruthPage(String imageName, double width, double height, List<TruthLine> lines) {
        this(imageName, width, height, lines, 0, 0);
    }

    /** Reads PAGE XML or ALTO from a file ending in {@code .xml}, and plain text from any other. */
    public static TruthPage read(Path file, Charset legacy) throws UnreadableException {
        if (!isXml(file)) {
            return ofText(TextFiles.read(file, legacy));
        }
        List<TruthPage> pages = readAll(file, legacy);
        if (pages.size() != 1) {
            throw new UnreadableException(file, "holds " + pages.size() + " pages; ground truth needs one file a page");
        }
        return pages.get(0);
    }

    /** As {@link #read}, for a file of any number of pages. In plain text, a form feed parts them. */
    public static List<TruthPage> readAll(Path file, Charset legacy) throws UnreadableException {
        if (!isXml(file)) {
            return Stream.of(TextFiles.read(file, legacy).split("\f", -1))
                    .map(TruthPage::ofText)
                    .toList();
        }
        Element root = TruthXml.parse(file, legacy);
        try {
            if (!Set.of("PcGts", "alto").contains(root.getLocalName())) {
                throw new IOException("neither PAGE XML nor ALTO: its root element is " + root.getLocalName());
            }
            List<TruthPage> pages = new ArrayList<>();
            for (Element page : TruthXml.descendants(root, "Page")) {
                pages.add(root.getLocalName().equals("alto") ? AltoTruth.read(root, page) : PageXmlTruth.read(page));
            }
            return pages;
        } catch (IOException e) {
            throw new UnreadableException(file, e);
        }
    }

    private static boolean isXml(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".xml");
    }

    private static TruthPage ofText(String text) {
        return new TruthPage(
                "",
                0,
                0,
                text.lines()
                        .filter(line -> !line.isBlank())
                        .map(line -> new TruthLine(line, List.of(), List.of(), true, List.of()))
                        .toList());
    }

    /** As {@link #read}, but fails for a file that has no text, against which any reading would seem perfect. */
    public static TruthPage readTranscribed(Path file, Charset legacy) throws UnreadableException {
        TruthPage page = read(file, legacy);
        if (page.text().isBlank()) {
            throw new UnreadableException(file, "the ground truth holds no text");
        }
        return page;
    }

    public String text() {
        return lines.stream().map(TruthLine::text).collect(Collectors.joining("\n"));
    }

    public boolean hasGeometry() {
        return lines.stream().anyMatch(TruthLine::hasGeometry);
    }

    /**
     * The lines with their geometry on an image; empty where that is unknown. A text of one line is taken to fill a
     * long, low image.
     */
    public List<TruthLine> placedLines(int imageWidth, int imageHeight) {
        double aspect = (double) imageWidth / imageHeight;
        if (hasGeometry()) {
            return scaledTo(imageWidth, imageHeight).lines;
        } else if (lines.size() == 1 && aspect > 1.5 && text().length() < MAX_CHARACTERS_A_SQUARE * aspect) {
            return List.of(new TruthLine(
                    text(), new Box(0, 0, imageWidth, imageHeight).corners(), List.of(), true, List.of()));
        }
        return List.of();
    }

    /** The page in the pixels of an image. The image may be a smaller copy, or ALTO's unit may not be the pixel. */
    public TruthPage scaledTo(int imageWidth, int imageHeight) {
        if (width <= 0 || height <= 0) {
            return this;
        }
        return new TruthPage(
                imageName,
                imageWidth,
                imageHeight,
                lines.stream()
                        .map(line -> line.scaled(imageWidth / width, imageHeight / height))
                        .toList());
    }
}
