package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.document.Document;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Tiff;
import dev.ductus.engine.Ductus;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One engine under many threads, interruption and closing. */
class ConcurrencyTest {
    @TempDir
    Path folder;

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
