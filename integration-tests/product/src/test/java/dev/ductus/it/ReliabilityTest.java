package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import dev.ductus.document.testing.Tiff;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Setting;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Damage, limits, threads, interruption and closing. */
class ReliabilityTest {
    @TempDir
    Path folder;

    @Test
    void aFileThatIsNoScanIsRefusedWithItsNameAndTheCause() throws IOException {
        Map<String, byte[]> causes = Map.of(
                "the file is empty",
                new byte[0],
                "not a PDF, TIFF",
                "Dear Sir".getBytes(UTF_8),
                "the PDF is damaged",
                "%PDF-1.4 and no more".getBytes(UTF_8));
        for (Map.Entry<String, byte[]> cause : causes.entrySet()) {
            Path file = Files.write(folder.resolve("a.tif"), cause.getValue());

            assertThatThrownBy(() -> Note.ENGINE.read(file))
                    .isInstanceOf(UnreadableException.class)
                    .hasMessageStartingWith(file + ": " + cause.getKey());
        }
        assertThatThrownBy(() -> Note.ENGINE.read(folder.resolve("gone.png")))
                .hasMessageEndingWith("gone.png: no such file or folder");
    }

    @Test
    void aDamagedPageCostsOnlyItself() throws IOException {
        byte[] tiff = Tiff.file(
                false, Tiff.grey(NoteImage.IMAGE), Tiff.grey(NoteImage.IMAGE).tag(259, 8), Tiff.grey(NoteImage.IMAGE));
        Pdfs.Painter damaged = Pdfs.encoded(new byte[500], COSName.DCT_DECODE, 8);
        for (byte[] file : List.of(
                tiff,
                Pdfs.of(Pdfs.scan(), damaged, Pdfs.scan()),
                Pdfs.of(Pdfs.scan(), Pdfs.all(damaged, (pdf, page, content) -> content.fill()), Pdfs.scan()))) {
            Document document = Note.read(file);

            assertThat(document.pages()).extracting(Page::text).containsExactly(Note.TEXT, "", Note.TEXT);
            assertThat(document.problems()).singleElement().asString().contains(".doc, page 2: ");
        }
    }

    @Test
    void aTiffThatIsCutShortKeepsItsWholePagesAndSaysSo() throws IOException {
        byte[] tiff =
                Tiff.file(false, Tiff.grey(NoteImage.IMAGE), Tiff.grey(NoteImage.IMAGE), Tiff.grey(NoteImage.IMAGE));
        for (int length : List.of(tiff.length / 2, tiff.length / 3 + 30, tiff.length / 3 + 6)) {
            Document document = Note.read(Arrays.copyOf(tiff, length));

            assertThat(document.pages().get(0).text()).isEqualTo(Note.TEXT);
            assertThat(document.problems()).first().asString().contains("page 2: ", "cut short");
        }
    }

    @Test
    void aJpegThatIsCutShortGivesWhatIsThereAndSaysSo() throws IOException {
        byte[] jpeg = Files.readAllBytes(Project.SAMPLE);

        Page page = Note.read(Arrays.copyOf(jpeg, jpeg.length / 2)).pages().get(0);

        assertThat(page.text()).contains(Note.TEXT).doesNotContain("stamps");
        assertThat(page.problems()).singleElement().asString().contains("read only in part");
    }

    @Property(seed = "1", tries = 60)
    void anyDamageGivesAResultOrAClearRefusal(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        GreyImage small = NoteImage.IMAGE.cropped(new Box(0, 40, 200, 80));
        byte[] file = List.of(
                        NoteImage.png(small),
                        small.encode("jpeg", 0.7f),
                        Images.tiff("LZW", false, small.toBufferedImage()),
                        Pdfs.of((pdf, page, content) ->
                                content.drawImage(Pdfs.jpeg(pdf, small), 0, 0, Pdfs.WIDTH, Pdfs.HEIGHT)))
                .get(random.nextInt(4));
        random.ints(4, 4, 300).forEach(at -> file[at] = (byte) random.nextInt());
        try {
            assertThat(Note.read(file, Note.ENGINE.with(Setting.MAX_MEGAPIXELS, "2"))
                            .problems())
                    .allMatch(problem -> problem.matches(".*doc, page \\d+: \\S.*"));
        } catch (UnreadableException refusal) {
            assertThat(refusal.getMessage()).matches(".*doc: \\S.*");
        }
    }

    @Test
    void aHugePageIsRefusedBeforeItIsAllocated() throws IOException {
        byte[] tiff = new Tiff(31_000, 42_000, 8, 1, new byte[10]).bytes();
        byte[] pdf = Pdfs.of((document, page, content) -> {
            PDImageXObject image = Pdfs.jpeg(document, NoteImage.IMAGE);
            image.setWidth(31_000);
            image.setHeight(42_000);
            content.drawImage(image, 0, 0, Pdfs.WIDTH, Pdfs.HEIGHT);
        });
        for (byte[] file : List.of(tiff, pdf)) {
            assertThat(Note.read(file).problems())
                    .singleElement()
                    .asString()
                    .endsWith("page 1: 31,000 x 42,000 px is above the limit of 400 megapixels (max-megapixels)");
        }
    }

    @Test
    void limitsOnPagesAndLinesNameTheirSettings() throws IOException {
        byte[] pdf = Pdfs.of(Pdfs.scan(), Pdfs.scan());

        assertThatThrownBy(() -> Note.read(pdf, Note.ENGINE.with(Setting.MAX_PAGES, "1")))
                .hasMessageEndingWith("2 pages is above the limit of 1 (max-pages)");
        assertThatThrownBy(() -> Note.read(pdf, Note.ENGINE.with(Setting.PAGES, "3")))
                .hasMessageEndingWith("its last page is 2");
        assertThat(Note.read(pdf, Note.ENGINE.with(Setting.MAX_LINES, "1")).problems())
                .hasSize(2)
                .allMatch(problem -> problem.endsWith("lines is above the limit of 1 (max-lines)"));
    }

    @Test
    void aSettingForOneRequestCannotNameAPath() {
        for (Setting setting : List.of(Setting.MODEL, Setting.WORDS, Setting.LANGUAGE_MODEL)) {
            assertThatThrownBy(() -> Note.ENGINE.with(setting, "any")).isInstanceOf(IllegalArgumentException.class);
        }
    }

    @Test
    void eightThreadsGetWhatOneGets() throws Exception {
        Path file = Files.write(folder.resolve("a.pdf"), Pdfs.of(Pdfs.scan(), Pdfs.rotated(90), Pdfs.scan()));
        Document alone = Note.ENGINE.read(file);
        ExecutorService callers = Executors.newFixedThreadPool(8);
        try (Ductus wide = Ductus.builder().threads(8).build()) {
            for (Future<Document> result :
                    callers.invokeAll(Collections.<Callable<Document>>nCopies(8, () -> wide.read(file)))) {
                assertThat(result.get()).isEqualTo(alone);
            }
        } finally {
            callers.shutdown();
        }
    }

    @Test
    void anInterruptedReaderStopsAndTheEngineGoesOn() throws IOException {
        Path file = longTiff();
        AtomicInteger pages = new AtomicInteger();

        assertThatThrownBy(() -> Note.ENGINE.read(file, (page, count) -> {
                    pages.incrementAndGet();
                    Thread.currentThread().interrupt();
                }))
                .isInstanceOf(InterruptedIOException.class);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(pages).hasValue(1);
        Note.assertIsTheNote(Note.read(NoteImage.png(NoteImage.IMAGE)));
    }

    @Test
    void closingUnderLoadEndsEveryReaderWithAnException() throws Exception {
        Path file = longTiff();
        ExecutorService callers = Executors.newFixedThreadPool(6);
        try {
            for (int round = 0; round < 4; round++) {
                Ductus engine = Ductus.builder().threads(4).language("none").build();
                CountDownLatch busy = new CountDownLatch(1 + round);
                List<Future<Document>> readers = Stream.generate(
                                () -> callers.submit(() -> engine.read(file, (page, count) -> busy.countDown())))
                        .limit(6)
                        .toList();
                busy.await();

                engine.close();

                readers.forEach(reader -> assertThatThrownBy(reader::get)
                        .cause()
                        .isInstanceOf(IllegalStateException.class)
                        .hasMessage("the engine is closed"));
                assertThatThrownBy(() -> engine.read(file)).hasMessage("the engine is closed");
            }
        } finally {
            callers.shutdown();
        }
    }

    private Path longTiff() throws IOException {
        return Files.write(
                folder.resolve("long.tif"),
                Tiff.file(
                        false,
                        Collections.nCopies(40, Tiff.grey(NoteImage.IMAGE)).toArray(Tiff[]::new)));
    }
}
