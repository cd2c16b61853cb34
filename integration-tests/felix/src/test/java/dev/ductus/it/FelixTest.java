package dev.ductus.it;

import static dev.ductus.it.Felix.call;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.format.Format;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import dev.ductus.engine.Setting;
import java.io.ByteArrayOutputStream;
import java.io.StringReader;
import java.lang.reflect.Array;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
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
                // PAGE XML holds one page, and CSV holds tables alone.
                if (!List.of("PAGE", "CSV").contains(format.toString())) {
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
    void aPretrainedLanguageModelRunsInTheBundle() throws Exception {
        Object service = felix.service(SERVICE);
        felix.configure("dev.ductus", Map.of("quality", "best", "language-model", Pretrained.TINY.toString()));

        Project.await(
                "the model reads",
                () -> ofPages(call(service, "read", tiff), "provenance")
                        .toString()
                        .contains("language-model=tiny@"));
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
    void restartsAndUpdatesUnderLoadLeakNoSession() throws Exception {
        Load load = new Load(() -> felix.service(SERVICE));
        try (load) {
            for (int round = 0; round < 8; round++) {
                AtomicInteger sessions = Sessions.counter(ductus::loadClass);
                load.awaitMore();
                assertThat(sessions).hasValue(Sessions.OF_AN_ENGINE);
                if (round < 6) {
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

    @Test
    void correctingASettingThatWasWrongAtTheStartBringsTheServices() throws Exception {
        ductus.stop();
        felix.configure("dev.ductus", Map.of("lang", "xx"));
        ductus.start();
        assertThat(felix.countServices(SERVICE) + felix.countServices(PARSER)).isZero();

        felix.configure("dev.ductus", Map.of("lang", "it"));

        awaitServices();
        assertThat(ofPages(call(felix.service(SERVICE), "read", tiff), "language"))
                .containsOnly("it");
    }

    @Test
    void thePasswordOpensPdfsAndIsNotPublished() throws Exception {
        felix.configure("dev.ductus", Map.of("password", "sesame", "lang", "it"));
        Object service = felix.service(SERVICE);
        Project.await(
                "the settings are taken",
                () -> call(service, "settings").toString().contains("lang=it"));

        Path locked = Files.write(folder.resolve("a.pdf"), Pdfs.of(Pdfs.all(Pdfs.scan(), Pdfs.encrypted("sesame"))));
        assertThat(ofPages(call(service, "read", locked), "text").toString()).contains("river");
        assertThat(felix.allServices())
                .noneMatch(reference -> reference.getProperties().toString().contains("sesame"));
        Object password =
                ductus.loadClass(Setting.class.getName()).getField("PASSWORD").get(null);
        assertThat(call(call(service, "settings"), "get", password)).isEqualTo("");
    }

    @Test
    void theStandInLeavesATypeToAParserOnTheClassPath() throws Exception {
        Bundle core = felix.bundle("org.apache.tika.core");
        Class<?> parserType = core.loadClass(PARSER);
        Object pdf = core.loadClass("org.apache.tika.mime.MediaType")
                .getMethod("parse", String.class)
                .invoke(null, "application/pdf");
        Object pdfParser = core.loadClass("org.apache.tika.parser.ParserDecorator")
                .getMethod("withTypes", parserType, Set.class)
                .invoke(
                        null,
                        core.loadClass("org.apache.tika.parser.EmptyParser")
                                .getConstructor()
                                .newInstance(),
                        Set.of(pdf));
        Object parsers = Array.newInstance(parserType, 2);
        Array.set(
                parsers,
                0,
                Proxy.newProxyInstance(
                        parserType.getClassLoader(),
                        new Class<?>[] {parserType},
                        (proxy, method, arguments) -> method.invoke(pdfParser, arguments)));
        // The parser that has the services comes last, where it wins.
        Array.set(
                parsers,
                1,
                core.loadClass("org.apache.tika.parser.DefaultParser")
                        .getConstructor()
                        .newInstance());
        Object both = core.loadClass("org.apache.tika.parser.AutoDetectParser")
                .getConstructor(parsers.getClass())
                .newInstance(parsers);
        Object tika = core.loadClass("org.apache.tika.Tika")
                .getConstructor(core.loadClass("org.apache.tika.detect.Detector"), parserType)
                .newInstance(call(both, "getDetector"), both);

        assertThat((String) call(tika, "parseToString", Files.write(folder.resolve("a.pdf"), Pdfs.of(Pdfs.scan()))))
                .isEmpty();
        assertThat((String) call(tika, "parseToString", tiff)).contains("meadow");
    }

    @Test
    void jpeg2000IsReadWhileItsDecodersBundlesAreInstalled() throws Exception {
        Object service = felix.service(SERVICE);
        felix.install("jai-imageio-core.jar");
        Bundle decoder = felix.install("jai-imageio-jpeg2000.jar");
        byte[] jp2 = jpeg2000();
        Path image = Files.write(folder.resolve("a.jp2"), jp2);

        for (Path file : List.of(
                image, Files.write(folder.resolve("a.pdf"), Pdfs.of(Pdfs.encoded(jp2, COSName.JPX_DECODE, 8))))) {
            assertThat(ofPages(call(service, "read", file), "text")).containsExactly(Note.TEXT);
        }
        decoder.uninstall();
        assertThat(ofPages(call(service, "read", image), "problems").toString()).contains("no JPEG 2000 decoder");
    }

    /** The note in JPEG 2000, by an encoder that stays out of ImageIO's registry, which the bundle shares. */
    private static byte[] jpeg2000() throws Exception {
        Path jars = Project.ROOT.resolve("integration-tests/felix/target/bundles");
        URL[] encoder = {
            jars.resolve("jai-imageio-core.jar").toUri().toURL(),
            jars.resolve("jai-imageio-jpeg2000.jar").toUri().toURL()
        };
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (URLClassLoader loader = new URLClassLoader(encoder);
                ImageOutputStream out = ImageIO.createImageOutputStream(bytes)) {
            ImageWriter writer = (ImageWriter) call(
                    loader.loadClass("com.github.jaiimageio.jpeg2000.impl.J2KImageWriterSpi")
                            .getConstructor()
                            .newInstance(),
                    "createWriterInstance");
            writer.setOutput(out);
            writer.write(NoteImage.IMAGE.toBufferedImage());
        }
        return bytes.toByteArray();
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
