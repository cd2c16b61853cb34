package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Word;
import dev.ductus.document.format.Format;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.load.PageSources;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the searchable PDF against Poppler and qpdf. */
class PopplerTest {
    private static final Pattern PAGE = Pattern.compile("<page width=\"([\\d.]+)\" height=\"([\\d.]+)\"");
    private static final Pattern WORD =
            Pattern.compile("<word xMin=\"(.+?)\" yMin=\"(.+?)\" xMax=\"(.+?)\" yMax=\"(.+?)\">(.*?)</word>");

    @TempDir
    Path folder;

    static Stream<Arguments> sources() throws IOException {
        return Stream.of(
                Arguments.argumentSet("JPEG", (Object) Files.readAllBytes(Project.SAMPLE)),
                Arguments.argumentSet("EXIF JPEG", (Object) Images.exifJpeg(6)),
                Arguments.argumentSet("mirrored EXIF JPEG", (Object) Images.exifJpeg(7)),
                Arguments.argumentSet("CMYK JPEG", (Object) Images.adobeJpeg(0, g -> new int[] {240, 255, 230, g})),
                Arguments.argumentSet("G4 TIFF", (Object) Images.tiff("CCITT T.6", false, Images.bitonal())),
                Arguments.argumentSet(
                        "colour PNG", (Object) Images.write("png", Images.coloured(BufferedImage.TYPE_INT_RGB))),
                Arguments.argumentSet("sideways PNG", (Object) NoteImage.png(NoteImage.IMAGE.turned(90))),
                Arguments.argumentSet("rotated PDF", (Object) Pdfs.of(Pdfs.rotated(270))),
                Arguments.argumentSet("restricted PDF", (Object) Pdfs.of(Pdfs.all(Pdfs.scan(), Pdfs.encrypted("")))),
                Arguments.argumentSet("stamped PDF with old OCR", (Object) Pdfs.of(Pdfs.all(
                        Pdfs.text("river", RenderingMode.FILL),
                        Pdfs.scan(),
                        Pdfs.text("0ld t3xt", RenderingMode.NEITHER, 70),
                        Pdfs.text("County Archive", RenderingMode.FILL)))));
    }

    @ParameterizedTest
    @MethodSource("sources")
    void everyWordIsFoundOnceOverItsInkAndThePageLooksTheSame(byte[] source) throws Exception {
        Document document = Note.ENGINE.read(Files.write(folder.resolve("source"), source));
        Page page = document.pages().get(0);

        Path pdf = write(document);

        List<Word> found = extract(pdf, page);
        assertThat(found).hasSameSizeAs(page.words()).hasSizeGreaterThan(10);
        assertThat(placed(page, found)).isEqualTo(found.size());
        Project.run(Project.tool("pdftoppm"), "-gray", "-png", "-singlefile", "-r", 144, pdf, folder.resolve("shown"))
                .successfulOutput();
        assertThat(difference(document.source(), folder.resolve("shown.png"))).isLessThan(6);
    }

    @Test
    void realHandwritingIsFoundToo() throws Exception {
        int words = 0;
        int placed = 0;
        for (String name : List.of(
                "en-washington/270-897",
                "en-loc/mss1288000061-32",
                "en-stanford/Lettre69-9e8",
                "fr-copiste/wikitexte-0054-1-f5f",
                "fr-cremma19/f204-cd5")) {
            Document document = Note.ENGINE.read(Project.shared("corpus/dev/" + name + ".jpg"));
            Page page = document.pages().get(0);
            words += page.words().size();
            placed += placed(page, extract(write(document), page));
        }

        System.out.printf("pdftotext finds %d of %d words in place%n", placed, words);
        assertThat(placed).isGreaterThan(500).isGreaterThanOrEqualTo((int) Math.ceil(0.95 * words));
    }

    private Path write(Document document) throws Exception {
        Path pdf = folder.resolve("searchable.pdf");
        try (OutputStream out = Files.newOutputStream(pdf)) {
            Note.ENGINE.write(document, Format.PDF, out);
        }
        Project.run(Project.tool("qpdf"), "--check", pdf).successfulOutput();
        return pdf;
    }

    /** Poppler's words, in the page's pixels. */
    private static List<Word> extract(Path pdf, Page page) throws Exception {
        String html = Project.run(Project.tool("pdftotext"), "-bbox", pdf, "-").successfulOutput();
        MatchResult size = PAGE.matcher(html).results().findFirst().orElseThrow();
        double scale = Math.max(page.width(), page.height())
                / Math.max(Double.parseDouble(size.group(1)), Double.parseDouble(size.group(2)));
        return WORD.matcher(html)
                .results()
                .map(word -> {
                    double[] edges = IntStream.rangeClosed(1, 4)
                            .mapToDouble(i -> scale * Double.parseDouble(word.group(i)))
                            .toArray();
                    String text = word.group(5)
                            .replace("&apos;", "'")
                            .replace("&quot;", "\"")
                            .replace("&lt;", "<")
                            .replace("&gt;", ">")
                            .replace("&amp;", "&");
                    return new Word(
                            text,
                            Box.around(List.of(new Point(edges[0], edges[1]), new Point(edges[2], edges[3]))),
                            1,
                            List.of());
                })
                .toList();
    }

    /** The words of the page that were found with their text, and with their middle inside their box. */
    private static int placed(Page page, List<Word> found) {
        return (int) page.words().stream()
                .filter(word -> found.stream().anyMatch(other -> {
                    Box middle = new Box(
                            other.box().x() + other.box().width() / 2,
                            other.box().y() + other.box().height() / 2,
                            1,
                            1);
                    return other.text().equals(word.text()) && middle.intersectionOverUnion(word.box()) > 0;
                }))
                .count();
    }

    /** The mean difference in grey levels, each picture taken relative to its paper. */
    private static double difference(Path one, Path other) throws IOException {
        List<GreyImage> small = new ArrayList<>();
        for (Path file : List.of(one, other)) {
            try (PageSource source = PageSources.open(file, InputOptions.DEFAULTS)) {
                small.add(source.scan(1).image().resized(100, 100));
            }
        }
        int offset = small.get(0).histogram().quantile(0.5)
                - small.get(1).histogram().quantile(0.5);
        return IntStream.range(0, 10_000)
                .map(i -> Math.abs(
                        small.get(0).at(i % 100, i / 100) - small.get(1).at(i % 100, i / 100) - offset))
                .average()
                .orElseThrow();
    }
}
