package dev.ductus.document.format;

import dev.ductus.document.Document;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import dev.ductus.document.common.LazyList;
import dev.ductus.document.input.Description;
import dev.ductus.document.input.InputOptions;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * How results are written. Not public API.
 *
 * @param input how the source is opened, by the formats that show it
 * @param imageNames what hOCR, ALTO and PAGE call the image of a page, by its number, where that is not the source's name
 * @param fileId the file's ID in a METS file, which PAGE XML repeats; empty for none
 * @param scanDigest the SHA-256 of the source, which JSON records; empty if it is unknown
 */
public record OutputOptions(
        InputOptions input,
        Alternatives alternatives,
        Map<Integer, String> imageNames,
        String fileId,
        String scanDigest,
        Description description) {
    public static final OutputOptions DEFAULTS = new OutputOptions(InputOptions.DEFAULTS, Alternatives.AUTO);

    /** Where a word's other readings go. */
    public enum Alternatives {
        /** Where no reader takes them for the word's text. */
        AUTO,
        /** Within the word's text in hOCR, and as further texts in PAGE XML, as those formats define. */
        INLINE,
        /** Nowhere. */
        NONE
    }

    public OutputOptions(InputOptions input, Alternatives alternatives) {
        this(input, alternatives, Map.of(), "", "", Description.NONE);
    }

    public OutputOptions withImageNames(Map<Integer, String> names) {
        return new OutputOptions(input, alternatives, names, fileId, scanDigest, description);
    }

    public OutputOptions withFileId(String id) {
        return new OutputOptions(input, alternatives, imageNames, id, scanDigest, description);
    }

    public OutputOptions ofScan(String digest, Description known) {
        return new OutputOptions(input, alternatives, imageNames, fileId, digest, known);
    }

    String imageName(Document document, int pageNumber) {
        return imageNames.getOrDefault(pageNumber, document.name());
    }

    /** The document as it is to be written. */
    public Document shown(Document document) {
        return alternatives != Alternatives.NONE
                ? document
                : new Document(
                        document.source(),
                        new LazyList<>(IntStream.range(0, document.pages().size())
                                .<Supplier<Page>>mapToObj(i -> () ->
                                        withoutAlternatives(document.pages().get(i)))
                                .toList()));
    }

    private static Page withoutAlternatives(Page page) {
        List<Region> regions = page.regions().stream()
                .map(region -> new Region(
                        region.lines().stream()
                                .map(OutputOptions::withoutAlternatives)
                                .toList(),
                        region.cells()))
                .toList();
        return Pages.withRegions(page, regions);
    }

    private static Line withoutAlternatives(Line line) {
        List<Word> words = line.words().stream()
                .map(word -> new Word(word.text(), word.box(), word.confidence(), List.of(), word.characters()))
                .toList();
        return new Line(words, line.baseline(), line.outline(), line.printed(), line.checked(), line.probability());
    }
}
