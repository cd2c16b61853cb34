package dev.ductus.it;

import static dev.ductus.it.Felix.call;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.format.Format;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import java.io.ByteArrayOutputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.pdfbox.cos.COSName;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;

/** The bundles in real Felix, with Declarative Services and Config Admin. */
class FelixTest {
    private static final String SERVICE = "dev.ductus.osgi.DuctusService";
    private static final String PARSER = "org.apache.tika.parser.Parser";

    @TempDir
    Path folder;

    private Felix felix;
    private Bundle ductus;
    private Path tiff;

    @BeforeEach
    void start() throws Exception {
        tiff = Files.write(
                folder.resolve("a.tif"), Images.tiff("CCITT T.6", false, Images.bitonal(), Images.bitonal()));
        felix = new Felix(folder.resolve("felix"), name -> true);
        ductus = felix.bundle("dev.ductus");
        awaitServices();
    }

    @AfterEach
    void stop() throws Exception {
        felix.close();
    }

    @Test
    void theServiceReadsATiffAndAPdfAndWritesResults() throws Exception {
        Path pdf = Files.write(
                folder.resolve("a.pdf"), Pdfs.of(Pdfs.scan(), Pdfs.encoded(Pdfs.jbig2(), COSName.JBIG2_DECODE, 1)));
        assertThat(Sessions.open(ductus::loadClass))
                .as("sessions before the first page")
                .isZero();

        for (Path file : List.of(tiff, pdf)) {
            Object document = call(felix.service(SERVICE), "read", file);
            assertThat(ofPages(document, "text")).containsExactly(Note.TEXT, Note.TEXT);
            for (Object format : ductus.loadClass(Format.class.getName()).getEnumConstants()) {
                if (!format.toString().equals("PAGE")) {
                    ByteArrayOutputStream out = new ByteArrayOutputStream();
                    call(felix.service(SERVICE), "write", document, format, out);
                    assertThat(out.toString(UTF_8)).contains(format.toString().equals("PDF") ? "%PDF" : "meadow");
                }
            }
        }
    }

    @Test
    void tikaFindsTheParserAndReadsATiffAndAPdf() throws Exception {
        Object tika = felix.bundle("org.apache.tika.core")
                .loadClass("org.apache.tika.Tika")
                .getConstructor()
                .newInstance();

        for (Path file : List.of(tiff, Files.write(folder.resolve("a.pdf"), Pdfs.of(Pdfs.scan(), Pdfs.scan())))) {
            assertThat(TikaHarness.count("meadow", (String) call(tika, "parseToString", file)))
                    .isEqualTo(2);
        }
    }

    @Test
    void theOtherModelsAreInTheBundle() throws Exception {
        Object service = felix.service(SERVICE);
        for (String model : List.of("phoc", "spell", "paragraph")) {
            String language = model.equals("spell") ? "" : "en";
            felix.configure("dev.ductus", Map.of("model", model, "lang", language.isEmpty() ? "none" : language));
            Project.await(
                    "the settings are taken",
                    () -> ofPages(call(service, "read", tiff), "language").contains(language));

            String words = ofPages(call(service, "read", tiff), "words").toString();

            assertThat(words).contains("text=morning");
            assertThat(words.contains("characters=[Box"))
                    .as("characters are placed")
                    .isEqualTo(model.equals("spell"));
        }
    }

    @Test
    void theServiceNeedsNoTika() throws Exception {
        try (Felix bare = new Felix(folder.resolve("bare"), name -> !name.matches(".*(tika|commons-io|logging).*"))) {
            assertThat(ofPages(call(bare.service(SERVICE), "read", tiff), "text"))
                    .containsExactly(Note.TEXT, Note.TEXT);
            assertThat(bare.countServices(PARSER)).isZero();
        }
    }

    @Test
    void settingsChangeUnderLoadAndNoReadingFails() throws Exception {
        Object service = felix.service(SERVICE);
        Properties documented = new Properties();
        documented.load(new StringReader(Manual.example("osgi.md", "properties", "lang")));
        Load load = new Load(() -> service);
        try (load) {
            for (String language : List.of("it", "de", "en")) {
                Map<String, Object> settings = new HashMap<>();
                documented.forEach((key, value) -> settings.put(key.toString(), value));
                // Another number of threads needs another engine.
                settings.putAll(Map.of("lang", language, "threads", language.equals("de") ? 1 : 2));
                felix.configure("dev.ductus", settings);
                Project.await(
                        "pages are read as " + language,
                        () -> ofPages(call(service, "read", tiff), "language").contains(language));
                load.awaitMore();
            }
            felix.configure("dev.ductus", Map.of("lang", "xx"));
            load.awaitMore();
            assertThat(ofPages(call(service, "read", tiff), "language")).containsOnly("en");
        }

        assertThat(load.failures).isEmpty();
        assertThat(felix.service(SERVICE)).isSameAs(service);
        assertThat(Sessions.open(ductus::loadClass)).isEqualTo(Sessions.OF_AN_ENGINE);
    }

    @Test
    void twentyRestartsAndThreeUpdatesUnderLoadLeakNoSession() throws Exception {
        Load load = new Load(() -> felix.service(SERVICE));
        try (load) {
            for (int round = 0; round < 23; round++) {
                AtomicInteger sessions = Sessions.counter(ductus::loadClass);
                load.awaitMore();
                assertThat(sessions).hasValue(Sessions.OF_AN_ENGINE);
                if (round < 20) {
                    ductus.stop();
                    assertThat(felix.countServices(SERVICE) + felix.countServices(PARSER))
                            .isZero();
                } else {
                    felix.update(ductus);
                }
                assertThat(sessions).hasValue(0);
                ductus.start();
                awaitServices();
            }
            load.awaitMore();
        }

        assertThat(load.failures)
                .as("only calls on a service that has gone fail")
                .allSatisfy(failure -> assertThat(failure).hasMessage("the engine is closed"));
    }

    private void awaitServices() throws Exception {
        Project.await(
                "the services are there", () -> felix.countServices(SERVICE) == 1 && felix.countServices(PARSER) == 2);
    }

    private static List<Object> ofPages(Object document, String property) throws Exception {
        List<Object> values = new ArrayList<>();
        for (Object page : (List<?>) call(document, "pages")) {
            values.add(call(page, property));
        }
        return values;
    }

    /** Three threads that read without end. */
    private final class Load implements AutoCloseable {
        private final Queue<Throwable> failures = new ConcurrentLinkedQueue<>();
        private final AtomicInteger begun = new AtomicInteger();
        private final AtomicInteger lastDone = new AtomicInteger();
        private final List<CompletableFuture<Void>> threads = new ArrayList<>();
        private volatile boolean running = true;

        Load(Callable<Object> service) {
            for (int i = 0; i < 3; i++) {
                threads.add(CompletableFuture.runAsync(() -> read(service), task -> new Thread(task).start()));
            }
        }

        private void read(Callable<Object> services) {
            while (running) {
                try {
                    Object service = services.call();
                    if (service == null) {
                        Thread.sleep(10);
                        continue;
                    }
                    int number = begun.incrementAndGet();
                    assertThat(ofPages(call(service, "read", tiff), "text"))
                            .hasSize(2)
                            .allMatch(text -> text.toString().contains("river"));
                    lastDone.accumulateAndGet(number, Math::max);
                } catch (Exception | AssertionError | LinkageError e) {
                    failures.add(e);
                }
            }
        }

        /** Until a reading that begins after now has ended well. */
        void awaitMore() throws Exception {
            int now = begun.get();
            Project.await("a reading has ended", () -> lastDone.get() > now);
        }

        @Override
        public void close() {
            running = false;
            threads.forEach(CompletableFuture::join);
        }
    }
}
