package dev.ductus.document.pdf;

import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import dev.ductus.document.format.Format;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Written;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;

/** Results for the writer's tests, and views of what it wrote. */
final class PdfTests {
    private PdfTests() {}

    /** A line of words that share a box evenly, from the left. */
    static Region line(String text, Box box) {
        String[] words = text.split(" ", -1);
        int width = box.width() / words.length;
        return new Region(List.of(new Line(
                IntStream.range(0, words.length)
                        .mapToObj(i -> new Word(
                                words[i],
                                new Box(box.x() + i * width, box.y(), width * 4 / 5, box.height()),
                                1,
                                List.of()))
                        .toList(),
                List.of(new Point(box.x(), box.bottom()), new Point(box.right(), box.bottom())),
                box.corners())));
    }

    /** The searchable PDF of a file, as if these regions had been recognised on each of its pages. */
    static byte[] searchable(byte[] source, Region... recognised) throws IOException {
        List<Page> pages = new ArrayList<>();
        for (PageContent page : NoteImage.load(source)) {
            List<Region> regions = Stream.concat(
                            recognised.length == 0 ? page.oldOcr().stream() : Stream.of(recognised),
                            page.text().stream())
                    .toList();
            pages.add(new Page(
                    pages.size() + 1,
                    Page.Origin.RECOGNISED,
                    page.width(),
                    page.height(),
                    page.dpi(),
                    0,
                    0,
                    "en",
                    regions,
                    List.of()));
        }
        return searchable(source, pages);
    }

    static byte[] searchable(byte[] source, List<Page> pages) throws IOException {
        Path file = Files.write(Files.createTempFile("source", ""), source);
        try {
            return Written.bytes(new Document(file, pages), Format.PDF, InputOptions.DEFAULTS);
        } finally {
            Files.delete(file);
        }
    }

    /** All the text of each page, hidden or not. */
    static List<String> texts(byte[] pdf) throws IOException {
        return NoteImage.load(pdf, new InputOptions(400, "", false)).stream()
                .map(PdfTests::text)
                .toList();
    }

    static String text(PageContent page) {
        return page.text().stream().map(Region::text).collect(Collectors.joining("\n"));
    }

    static int[] pixels(byte[] pdf) throws IOException {
        try (PDDocument document = Loader.loadPDF(pdf)) {
            BufferedImage image = new PDFRenderer(document).renderImage(0);
            return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        }
    }
}
