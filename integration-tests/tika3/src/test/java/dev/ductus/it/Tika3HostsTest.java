package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import dev.ductus.tika.DuctusConfig;
import dev.ductus.tika.DuctusMetadata;
import java.io.Closeable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.tika.config.TikaTaskTimeout;
import org.apache.tika.fork.ForkParser;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.sax.BodyContentHandler;
import org.junit.jupiter.api.Test;
import org.xml.sax.helpers.DefaultHandler;

/** Forked parsers, pipes, and hosts in which Ductus cannot work. */
class Tika3HostsTest extends TikaHarness implements Tika3 {
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @Test
    void aForkParserWithEnoughHeapReadsWithTheRequestsSettings() throws Exception {
        try (ForkParser fork = new ForkParser(getClass().getClassLoader(), TIKA)) {
            fork.setJavaCommand(
                    List.of(Project.JAVA, "-Xmx256m", "-XX:TieredStopAtLevel=1", "-Djava.awt.headless=true"));

            assertThat(count(
                            "meadow",
                            parse(fork, write(Pdfs.of(Pdfs.scan(), Pdfs.scan())), request("pages", "2"))
                                    .text()))
                    .isEqualTo(1);
        }
    }

    @Test
    void aForkParserWithItsDefaultHeapGivesWhatItGivesWithoutTheJar() throws Exception {
        Project.tesseract();
        Path print = write(Images.write("png", Print.page(Print.ENGLISH)));
        try (ForkParser fork = new ForkParser(getClass().getClassLoader(), TIKA)) {
            assertThat(parse(fork, print, new ParseContext()).text()).contains("engineer");
        }
    }

    @Test
    void aSmallHeapGetsOneMessage() throws Exception {
        assertIsOff(TikaProgram.command(CLASS_PATH, List.of("-Xmx64m"), files()), "-Xmx512m");
    }

    @Test
    void aNoexecTemporaryFolderGetsOneMessage() throws Exception {
        Path mounted = Files.createDirectory(folder.resolve("noexec"));
        List<Object> mount = List.of(
                "unshare", "--mount", "sh", "-c", "mount -t tmpfs -o noexec none \"$0\" && exec \"$@\"", mounted);
        assumeTrue(
                Files.exists(Path.of("/usr/bin/unshare"))
                        && Project.run(Stream.concat(mount.stream(), Stream.of("true"))
                                                .toArray())
                                        .exitCode()
                                == 0,
                "needs the right to mount a folder in a namespace of its own");

        assertIsOff(
                Stream.concat(
                                mount.stream(),
                                TikaProgram.command(CLASS_PATH, List.of("-Djava.io.tmpdir=" + mounted), files())
                                        .stream())
                        .toList(),
                "is mounted noexec; choose another");
    }

    @Test
    void theJarForTika4GetsOneMessage() throws Exception {
        assertIsOff(
                TikaProgram.command(
                        CLASS_PATH.replaceAll("tika3(/target/ductus-)tika3(-all)", "tika4$1tika4$2"),
                        List.of(),
                        files()),
                "install ductus-tika3-all.jar");
    }

    /** Tika 3's pipes carry a request's context as JSON, by the serialiser that tika-app has too. */
    @Test
    void aRequestsSettingsSurviveTheJsonOfTikasPipes() throws Exception {
        URL[] jars = {
            Project.ROOT
                    .resolve("integration-tests/tika3/target/tika-app.jar")
                    .toUri()
                    .toURL()
        };
        try (URLClassLoader app = new URLClassLoader(jars, getClass().getClassLoader())) {
            Class<?> mapperType = app.loadClass("com.fasterxml.jackson.databind.ObjectMapper");
            Object mapper = mapperType.getConstructor().newInstance();
            StringWriter json = new StringWriter();
            try (Closeable generator = (Closeable)
                    mapperType.getMethod("createGenerator", Writer.class).invoke(mapper, json)) {
                app.loadClass("org.apache.tika.serialization.TikaJsonSerializer")
                        .getMethod("serialize", Object.class, app.loadClass("com.fasterxml.jackson.core.JsonGenerator"))
                        .invoke(null, DuctusConfig.of(Map.of("lang", "it")), generator);
            }
            Optional<?> rebuilt = (Optional<?>) app.loadClass("org.apache.tika.serialization.TikaJsonDeserializer")
                    .getMethod("deserializeObject", app.loadClass("com.fasterxml.jackson.databind.JsonNode"))
                    .invoke(null, mapperType.getMethod("readTree", String.class).invoke(mapper, json.toString()));

            assertThat(((DuctusConfig) rebuilt.orElseThrow()).getValues()).isEqualTo(Map.of("lang", "it"));
            assertThatThrownBy(() -> DuctusConfig.DEFAULTS.setValues(Map.of()))
                    .isInstanceOf(IllegalStateException.class);
        }
    }

    @Test
    void tikasTimeLimitIsOneDeadlineForTheDocument() throws Exception {
        ParseContext context = new ParseContext();
        context.set(TikaTaskTimeout.class, new TikaTaskTimeout(2000));
        BodyContentHandler slowAtFirst = new BodyContentHandler(new DefaultHandler() {
            private boolean waited;

            @Override
            public void characters(char[] text, int start, int length) {
                if (!waited && new String(text, start, length).contains("Archive")) {
                    waited = true;
                    for (long end = System.nanoTime() + 1_600_000_000; System.nanoTime() < end; ) {
                        LockSupport.parkNanos(10_000_000);
                    }
                }
            }
        });
        Metadata metadata = new Metadata();

        parse(
                TIKA,
                write(Pdfs.of(Pdfs.text(TikaContract.STAMP, RenderingMode.FILL), Pdfs.scan(), Pdfs.scan())),
                slowAtFirst,
                metadata,
                context);

        assertThat(metadata.getValues(DuctusMetadata.FAILED_PAGES)).endsWith("2", "3");
        assertThat(metadata.get(TikaCoreProperties.TIKA_META_EXCEPTION_WARNING))
                .contains("to 3: not read, because Tika's time limit");
    }

    private Path[] files() throws IOException {
        return new Path[] {
            write(Pdfs.of(Pdfs.text(TikaContract.STAMP, RenderingMode.FILL))),
            write(Images.write("png", Print.page(Print.ENGLISH)))
        };
    }

    private static void assertIsOff(List<Object> command, String remedy) throws Exception {
        Project.tesseract();
        Project.Result result = Project.run(command.toArray());

        assertThat(result.successfulOutput()).contains(TikaContract.STAMP, "engineer");
        assertThat(result.err().lines().filter(line -> line.contains("Ductus is off")))
                .singleElement()
                .asString()
                .contains(remedy);
    }
}
