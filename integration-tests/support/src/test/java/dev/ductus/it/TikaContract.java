package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.document.image.GreyImage;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import dev.ductus.tika.DuctusConfig;
import dev.ductus.tika.DuctusMetadata;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.tika.exception.TikaException;
import org.apache.tika.exception.WriteLimitReachedException;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.sax.BodyContentHandler;
import org.apache.tika.sax.ToXMLContentHandler;
import org.apache.tika.sax.WriteOutContentHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the drop-in jar does in any Tika. */
abstract class TikaContract extends TikaHarness {
    static final String STAMP = "Scanned by the County Archive";

    @Test
    void aJpegGivesTheEnginesTextWithMetadata() throws Exception {
        Parsed parsed = parse(Project.SAMPLE);

        assertThat(parsed.text().strip())
                .isEqualTo(Note.ENGINE.read(Project.SAMPLE).pages().get(0).text());
        assertThat(parsed.values(DuctusMetadata.MODEL)).containsExactly("line");
        assertThat(parsed.values(DuctusMetadata.PROVENANCE))
                .singleElement()
                .asString()
                .matches("model=line@[0-9a-f]{12}, language-model=en, .*quality=standard.*");
        assertThat(parsed.values(DuctusMetadata.LANGUAGE)).containsExactly("en");
        assertThat(Double.parseDouble(parsed.metadata().get(DuctusMetadata.CONFIDENCE)))
                .isBetween(0.8, 1.0);
        assertThat(parsed.metadata().get("Content-Type")).isEqualTo("image/jpeg");
        assertThat(parsed.metadata().get("tiff:ImageWidth")).isNotNull();
    }

    @Test
    void pagesParagraphsAndWordBoxesAreMarked() throws Exception {
        for (Path file : List.of(tiff(2), write(Pdfs.of(Pdfs.scan(), Pdfs.scan())))) {
            ToXMLContentHandler xhtml = new ToXMLContentHandler();
            parse(tika(), file, xhtml, new Metadata(), request("word-boxes", "true"));

            assertThat(count("<div class=\"page\">", xhtml.toString())).isEqualTo(2);
            assertThat(count("<p><span class=\"ocr_line\"", xhtml.toString())).isEqualTo(2);
            assertThat(count(
                            "<span class=\"ocrx_word\" title=\"bbox( \\d+){4}; x_wconf \\d+\">meadow</span> <",
                            xhtml.toString()))
                    .isEqualTo(2);
        }
    }

    @Test
    void hocrAndAltoComeOnRequestWithTheNumbersOfThePdfsPages() throws Exception {
        Path pdf = write(Pdfs.of(Pdfs.text(STAMP, RenderingMode.FILL), Pdfs.scan(), Pdfs.scan()));
        ParseContext context = request("formats", "hocr,alto");

        Parsed parsed = parse(tika(), pdf, context);

        assertThat(parsed.values(DuctusMetadata.HOCR))
                .singleElement()
                .asString()
                .contains("ppageno 0", "ppageno 1", "ppageno 2", "meadow");
        assertThat(parsed.values(DuctusMetadata.ALTO))
                .singleElement()
                .asString()
                .contains("PHYSICAL_IMG_NR=\"3\"", "CONTENT=\"meadow\"");
        assertThat(parsed.values(DuctusMetadata.LANGUAGE)).containsExactly("en");
        assertThat(parse(pdf).values(DuctusMetadata.HOCR)).isEmpty();
        assertThat(parse(tika(), write("No scan here.".getBytes(UTF_8)), context)
                        .values(DuctusMetadata.HOCR))
                .as("the next file in the same context")
                .isEmpty();
    }

    @Test
    void aRequestChangesSettingsForItselfAlone() throws Exception {
        Path note = write(NoteImage.png(NoteImage.IMAGE));

        assertThat(parse(tika(), note, request("lang", "it")).values(DuctusMetadata.LANGUAGE))
                .containsExactly("it");
        assertThat(parse(note).values(DuctusMetadata.LANGUAGE)).containsExactly("en");
    }

    @ParameterizedTest
    @CsvSource({
        "model,line",
        "words,names.txt",
        "lexicon,all.txt",
        "language-model,own.lm",
        "threads,64",
        "device,cpu",
        "max-megapixels,401"
    })
    void aRequestCannotNameAPathOrRaiseALimit(String name, String value) {
        assertThatThrownBy(() -> parse(tika(), Project.SAMPLE, request(name, value)))
                .isInstanceOf(TikaException.class)
                .hasMessageContainingAll(name, "for one request");
    }

    @Test
    void aClientThatTurnsOcrOffGetsNone() throws Exception {
        assertThat(parse(tika(), Project.SAMPLE, withoutOcr()).text()).isBlank();
        assertThat(parse(tika(), write(Pdfs.of(Pdfs.scan())), withoutOcr()).text())
                .isBlank();
        assertThat(parse(tika(), Project.SAMPLE, request("enabled", "false"))
                        .text()
                        .strip())
                .isEqualTo(parse(plainTika(), Project.SAMPLE, new ParseContext())
                        .text()
                        .strip());
    }

    @Test
    void scansInsideAZipInsideAnEmailAreRead() throws Exception {
        Path webp = folder.resolve("c.webp");
        Project.run(Project.tool("cwebp"), write(NoteImage.png(NoteImage.IMAGE)), "-o", webp)
                .successfulOutput();
        ByteArrayOutputStream zip = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(zip)) {
            for (Path file : List.of(tiff(2), webp, write(Pdfs.of(Pdfs.scan())), write(Pdfs.of(Pdfs.scan())))) {
                out.putNextEntry(new ZipEntry(file.getFileName().toString()));
                Files.copy(file, out);
            }
        }
        String mail = String.join(
                "\r\n",
                "From: a@example.org",
                "To: b@example.org",
                "Subject: Scans",
                "MIME-Version: 1.0",
                "Content-Type: multipart/mixed; boundary=part",
                "",
                "--part",
                "Content-Type: text/plain",
                "",
                "See the attachment.",
                "--part",
                "Content-Type: application/zip",
                "Content-Transfer-Encoding: base64",
                "",
                Base64.getMimeEncoder().encodeToString(zip.toByteArray()),
                "--part--",
                "");

        String text = parse(write(mail.getBytes(UTF_8))).text();

        assertThat(text).contains("See the attachment.");
        assertThat(count("meadow", text)).isEqualTo(5);
    }

    @Test
    void theOperatorsLimitsOnOcrHoldForDuctusToo() throws Exception {
        Path pdf = write(Pdfs.of(Pdfs.scan()));
        for (Map<String, Object> options : List.<Map<String, Object>>of(
                Map.of("skipOcr", true), Map.of("minFileSizeToOcr", 50_000_000L), Map.of("maxFileSizeToOcr", 1000L))) {
            Parser tika = tikaWithTesseract(options);
            assertThat(parse(tika, Project.SAMPLE, new ParseContext()).text())
                    .as("%s", options)
                    .isBlank();
            assertThat(parse(tika, pdf, new ParseContext()).text())
                    .as("%s", options)
                    .isBlank();
        }
        assertThat(parse(tikaWithTesseract(Map.of("minFileSizeToOcr", 1000L)), pdf, new ParseContext())
                        .text())
                .contains("meadow");
    }

    @Test
    void withInlineContentTheParentGetsAnImagesTextOnce() throws Exception {
        Path pdf = write(Pdfs.of(Pdfs.all(Pdfs.scan(), Pdfs.text(STAMP, RenderingMode.FILL))));
        for (boolean inline : List.of(false, true)) {
            ParseContext context = withInlineImages();
            context.set(DuctusConfig.class, DuctusConfig.of(Map.of("pdf-images", "rendered")));
            assertThat(parseRecursively(tikaWithTesseract(Map.of("inlineContent", inline)), pdf, context))
                    .extracting(document -> count("meadow", document.get(TikaCoreProperties.TIKA_CONTENT)))
                    .containsExactly(inline ? 1L : 0L, 1L);
        }
    }

    @Test
    void jpeg2000IsReadWhenItsDecoderIsInstalled() throws Exception {
        byte[] jp2 = Images.write("jpeg2000", NoteImage.IMAGE.toBufferedImage());
        for (byte[] file : List.of(jp2, Pdfs.of(Pdfs.encoded(jp2, COSName.JPX_DECODE, 8)))) {
            Parsed parsed = parse(write(file));
            assertThat(parsed.text()).contains(Note.TEXT);
            assertThat(parsed.values(DuctusMetadata.LANGUAGE)).containsExactly("en");
        }
    }

    @Test
    void aWriteLimitStopsTheReading() throws Exception {
        for (Path file : List.of(tiff(6), write(Pdfs.of(Pdfs.scan(), Pdfs.scan(), Pdfs.scan(), Pdfs.scan())))) {
            WriteOutContentHandler limited = new WriteOutContentHandler(120);
            Metadata metadata = new Metadata();

            assertThatThrownBy(() ->
                            parse(tika(), file, new BodyContentHandler(limited), metadata, request("formats", "alto")))
                    .matches(WriteLimitReachedException::isWriteLimitReached);

            assertThat(limited.toString()).hasSize(120).contains("meadow");
            assertThat(count("<Page ", metadata.get(DuctusMetadata.ALTO))).isEqualTo(2);
        }
    }

    @Test
    void aPageThatFailsIsNamedAndCostsNoOther() throws Exception {
        BufferedImage large = new BufferedImage(1200, 1200, BufferedImage.TYPE_BYTE_BINARY);
        Path tiff = write(Images.tiff("CCITT T.6", false, Images.bitonal(), large, Images.bitonal()));

        Parsed parsed = parse(tika(), tiff, request("max-megapixels", "1"));

        assertThat(count("meadow", parsed.text())).isEqualTo(2);
        assertThat(parsed.values(DuctusMetadata.FAILED_PAGES)).containsExactly("2");
        assertThat(parsed.values(TikaCoreProperties.TIKA_META_EXCEPTION_WARNING))
                .singleElement()
                .asString()
                .contains("page 2", "max-megapixels");
    }

    @Test
    void eightThreadsGiveTheTextOfOne() throws Exception {
        List<Path> files = List.of(
                Project.SAMPLE,
                tiff(2),
                write(Pdfs.of(Pdfs.scan(), Pdfs.rotated(90))),
                write(NoteImage.png(NoteImage.IMAGE.turned(180))));
        List<String> alone = new ArrayList<>();
        for (Path file : files) {
            alone.add(parse(file).text());
        }
        List<Callable<String>> tasks = IntStream.range(0, 24)
                .<Callable<String>>mapToObj(i -> () -> parse(files.get(i % 4)).text())
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            List<Future<String>> texts = threads.invokeAll(tasks);
            for (int i = 0; i < texts.size(); i++) {
                assertThat(texts.get(i).get()).contains("meadow").isEqualTo(alone.get(i % 4));
            }
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void aPhotographAddsNoText() throws Exception {
        byte[] tones = new byte[40 * 30];
        new Random(1).nextBytes(tones);

        assertThat(parse(write(new GreyImage(40, 30, tones).resized(1200, 900).encode("jpeg", 0.9f)))
                        .text())
                .isBlank();
    }

    @Test
    void theJarHoldsNoClassOfTikaOrOfItsLibraries() throws IOException {
        try (ZipFile jar = new ZipFile(Project.ROOT.resolve(jarName()).toFile())) {
            assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
                    .isNotEmpty()
                    .allMatch(name -> name.startsWith("dev/ductus/") || name.startsWith("ai/onnxruntime/"));
            assertThat(jar.stream().map(ZipEntry::getName)).noneMatch(name -> name.contains("services/javax.imageio"));
        }
    }
}
