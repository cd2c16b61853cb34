package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.cli.InProcess;
import dev.ductus.document.Box;
import dev.ductus.document.Page;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Project;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.document.truth.TruthResult;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code ductus iiif}, against a server on loopback. */
class IiifTest {
    @TempDir
    Path folder;

    private FolderServer server;
    private Path out;

    @BeforeEach
    void serveANote() throws IOException {
        Note.write(folder.resolve("note.png"));
        server = new FolderServer(folder);
        out = folder.resolve("out");
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void miradorShowsTheWrittenManifestsTextOverTheInk(int version) throws Exception {
        if (version == 3) {
            manifest(image("URL/note.png"));
        } else {
            write("manifest.json", """
    {"@context": "http://iiif.io/api/presentation/2/context.json", "@id": "URL/manifest.json", "@type": "sc:Manifest", "label": "A note",
     "sequences": [{"canvases": [{"@id": "URL/1", "@type": "sc:Canvas", "width": 1800, "height": 480,
       "images": [{"on": "URL/1", "resource": {"@id": "URL/note.png", "@type": "dctypes:Image"}}]}]}]}
    """);
        }

        run().successfulOutput();

        assertThat(Mirador.lines(folder, server, "out/manifest.json"))
                .isEqualTo(Note.TEXT.lines().toList());
        // The canvas is twice the size of its image.
        Note.assertWordsLieAt(alto(1), AffineTransform.getScaleInstance(2, 2));
        Box line = Note.CLEAN.lines().get(0).box();
        assertThat(out.resolve("annotations/0001.json"))
                .content(UTF_8)
                .contains("The river rose", "/1#xywh=" + 2 * line.x() + "," + 2 * line.y() + ",");
        assertThat(out.resolve("manifest.json"))
                .content(UTF_8)
                .contains("A note", server.url() + "/out/annotations/0001.json");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"3|'level2'|2000,", "3|'level0'|2700,720", "2|['http://iiif.io/api/image/2/level0.json']|2700,"},
            quoteCharacter = '`')
    void anImageServiceIsAskedForNoMorePixelsThanReadingNeeds(int version, String profile, String size)
            throws Exception {
        write("service/info.json", """
    {'@context': 'http://iiif.io/api/image/%d/context.json', 'profile': %s, 'width': 9000, 'height': 2400,
     'sizes': [{'width': 900, 'height': 240}, {'width': 2700, 'height': 720}, {'width': 9000, 'height': 2400}]}
    """.formatted(version, profile).replace('\'', '"'));
        String picture = "service/full/" + size + "/0/default.jpg";
        put(picture, NoteImage.IMAGE.scaled(Integer.parseInt(size.replaceFirst(",.*", "")) / 900.0));
        manifest(
                "{\"id\": \"URL/master.jpg\", \"type\": \"Image\", \"service\": [{\"id\": \"URL/service\", \"type\": \"ImageService"
                        + version + "\"}]}");

        run().successfulOutput();

        assertThat(server.takeRequests()).containsExactly("manifest.json", "service/info.json", picture);
        assertThat(Note.withoutStops(alto(1).text())).isEqualTo(Note.withoutStops(Note.TEXT));
    }

    @Test
    void aCanvasThatFailsCostsOnlyItselfAndTheNextRunReadsOnlyIt() throws Exception {
        manifest(image("URL/note.png"), image("URL/late.png"), image("URL/busy.png"));
        Note.write(folder.resolve("busy.png"));
        server.answerOnce("busy.png", 429, "Retry-After", "1");

        Project.Result first = run();

        assertThat(first.exitCode()).isOne();
        assertThat(first.err()).contains("canvas 2", "late.png", "HTTP 404", "asks for a pause of 1 s");
        assertThat(out.resolve("manifest.json"))
                .content(UTF_8)
                .contains("alto/0001.xml", "alto/0003.xml")
                .doesNotContain("alto/0002.xml");

        Note.write(folder.resolve("late.png"));
        Files.writeString(out.resolve("alto/0001.xml"), "corrected");
        server.takeRequests();
        run().successfulOutput();

        assertThat(server.takeRequests()).containsExactly("manifest.json", "late.png");
        assertThat(out.resolve("manifest.json"))
                .content(UTF_8)
                .contains("alto/0001.xml", "alto/0002.xml", "alto/0003.xml");
        assertThat(out.resolve("alto/0001.xml")).hasContent("corrected");
    }

    @Test
    void sizeTimeAndRedirectsHaveLimits() throws Exception {
        manifest(image("URL/large.png"), image("URL/stalled.png"), image("URL/circle.png"), image("URL/moved.png"));
        Files.write(folder.resolve("large.png"), new byte[2 << 20]);
        server.answer("stalled.png", exchange -> {
            exchange.sendResponseHeaders(200, 100);
            LockSupport.parkNanos(TimeUnit.MINUTES.toNanos(1));
        });
        server.answer("circle.png", exchange -> {
            exchange.getResponseHeaders().add("Location", "circle.png");
            exchange.sendResponseHeaders(302, -1);
        });
        server.answerOnce("moved.png", 301, "Location", "/note.png");

        assertThat(run("--max-megabytes", 1, "--request-seconds", 3).err())
                .containsSubsequence(
                        "canvas 1", "larger than 1 MB", "canvas 2", "within 3 s", "canvas 3", "redirects more than 5");
        assertThat(alto(4).text()).isEqualTo(Note.TEXT);
    }

    @Test
    void aRemoteManifestReadsNoLocalFile() throws Exception {
        Path note = folder.resolve("note.png");
        manifest(image(note.toUri().toString()), image("URL/moved.png"), image("jar:" + note.toUri() + "!/a"));
        server.answerOnce("moved.png", 302, "Location", note.toUri().toString());

        assertThat(run("--allow-private").err().lines().filter(line -> line.contains("only http and https")))
                .hasSize(3);
        assertThat(out.resolve("alto")).doesNotExist();
    }

    @Test
    void aManifestFromElsewhereReachesThisMachineOnlyIfTheUserAllowsIt() throws Exception {
        manifest(image("URL/note.png"));
        Path file = folder.resolve("manifest.json");

        assertThat(InProcess.ductus("iiif", file, "--out", out, "--base-url", server.url())
                        .err())
                .contains("private network", "--allow-private");
        assertThat(server.takeRequests()).isEmpty();

        InProcess.ductus("iiif", file, "--out", out, "--base-url", server.url(), "--allow-private")
                .successfulOutput();
        assertThat(alto(1).text()).isEqualTo(Note.TEXT);
        assertThat(InProcess.ductus("iiif", file, "--out", folder, "--base-url", server.url())
                        .err())
                .contains("would replace");
    }

    @Test
    void aCorrectedTextFollowsItsCanvasWhenAnotherIsInserted() throws Exception {
        Note.write(folder.resolve("front.png"));
        manifest(image("URL/note.png"));
        run().successfulOutput();
        Path corrected = out.resolve("alto/0001.xml");
        Files.writeString(corrected, Files.readString(corrected).replace("river", "CREEK"));

        manifest(image("URL/front.png"), image("URL/note.png"));
        run().successfulOutput();

        assertThat(out.resolve("manifest.json"))
                .content()
                .containsSubsequence("front.png", "alto/0002.xml", "note.png", "alto/0001.xml");
        assertThat(out.resolve("annotations/0001.json")).content().contains("CREEK", "/2#xywh");
        assertThat(alto(2).text()).isEqualTo(Note.TEXT);
    }

    @Test
    void aManifestOnDiskReadsOnlyFilesBelowItsFolderAndKeepsAnotherManifestsText() throws Exception {
        Path inside = Note.write(folder.resolve("inner/a.png"));
        manifest(
                image("a.png"),
                image("../note.png"),
                image(folder.resolve("note.png").toUri().toString()));
        Path file = Files.move(folder.resolve("manifest.json"), inside.resolveSibling("m.json"));
        manifest(image("URL/note.png"));
        run().successfulOutput();

        Project.Result result = InProcess.ductus("iiif", file, "--out", out, "--base-url", server.url());

        assertThat(result.err().lines().filter(line -> line.contains("not below the manifest's folder")))
                .hasSize(2);
        assertThat(out.resolve("manifest.json")).content().contains("alto/0001.xml");
        assertThat(out.resolve("manifest-2.json")).content().contains("alto/0002.xml");
    }

    @Test
    void theModelsOfTheIiifSchemaAcceptAManifestOfVersion3AndItsAnnotations() throws Exception {
        manifest(image("URL/note.png"));
        run().successfulOutput();
        String script = """
                import json, sys
                from iiif_prezi3 import AnnotationPage, Manifest
                manifest, page = (json.load(open(file)) for file in sys.argv[1:])
                assert set(page) == {"@context", "id", "type", "items"}
                print(len(Manifest(**manifest).items), len(AnnotationPage(**page).items))
                """;

        assertThat(Readers.run(
                        "python", "-c", script, out.resolve("manifest.json"), out.resolve("annotations/0001.json")))
                .isEqualToIgnoringNewLines("1 2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'profile': 'level1', 'maxWidth': 512",
                "'profile': 'level0', 'tiles': [{'width': 512, 'scaleFactors': [1, 2]}]"
            })
    void aServiceThatGivesNoLargePictureIsReadFromItsTiles(String offer) throws Exception {
        service(offer);
        put("service/0,0,512,240/512,240/0/default.jpg", NoteImage.IMAGE.cropped(new Box(0, 0, 512, 240)));
        put("service/512,0,388,240/388,240/0/default.jpg", NoteImage.IMAGE.cropped(new Box(512, 0, 388, 240)));

        run().successfulOutput();

        Note.assertWordsLieAt(alto(1), AffineTransform.getScaleInstance(2, 2));
    }

    @Test
    void whateverIsReadFromLessThanItsSourceHasIsAProblem() throws Exception {
        service("'profile': 'level0', 'sizes': [{'width': 450, 'height': 120}]");
        put("service/full/450,120/0/default.jpg", NoteImage.IMAGE.scaled(0.5));
        assertIsReadWithAProblem("gave 450 pixels across, where reading needs 900");

        service("'id': 'URL/grey', 'service': [{'type': 'AuthCookieService1'}]");
        put("grey/full/max/0/default.jpg", NoteImage.IMAGE);
        assertIsReadWithAProblem("only a degraded copy without a login");

        Files.delete(folder.resolve("service/info.json"));
        assertIsReadWithAProblem("its image service failed, so a picture of only 900 pixels across was read");
    }

    @Test
    void aFailingServerIsAskedAgainAndABusyOneForNothingElse() throws Exception {
        service("'profile': 'level2'");
        server.answerOnce("service/info.json", 500, "X-Cause", "none");
        server.answer("service/full/max/0/default.jpg", exchange -> exchange.sendResponseHeaders(429, -1));

        assertThat(run().err()).contains("canvas 1", "HTTP 429");
        assertThat(server.takeRequests())
                .map(path -> path.replaceFirst(".*/", ""))
                .containsExactly(
                        "manifest.json",
                        "info.json",
                        "info.json",
                        "default.jpg",
                        "default.jpg",
                        "default.jpg",
                        "default.jpg");
    }

    @Test
    void canvasesAreReadAsTheSpecificationsShowThem() throws Exception {
        Note.write(folder.resolve("box[1]/note.png"));
        manifest(
                image("URL/note.png") + "}, {\"target\": \"URL/1\", \"body\": " + image("URL/box[1]/note.png"),
                image("URL/note.png#xywh=0,0,900,125"),
                "{\"type\": \"Choice\", \"default\": \"rdf:nil\", \"item\": " + image("URL/box[1]/note.png") + "}",
                "[]");
        server.answer("manifest.json", exchange -> {
            exchange.getResponseHeaders().add("Content-Encoding", "gzip");
            exchange.sendResponseHeaders(200, 0);
            try (OutputStream packed = new GZIPOutputStream(exchange.getResponseBody())) {
                Files.copy(folder.resolve("manifest.json"), packed);
            }
        });

        run().successfulOutput();

        assertThat(List.of(alto(1).text(), alto(2).text(), alto(3).text(), alto(4).text()))
                .containsExactly(Note.TEXT, Note.TEXT.replaceFirst("\n.*", ""), Note.TEXT, "");
    }

    private void assertIsReadWithAProblem(String problem) throws IOException {
        Project.Result result = run();
        assertThat(result.exitCode()).isOne();
        assertThat(result.err()).contains("canvas 1", problem);
        assertThat(alto(1).text()).contains("meadow");
    }

    /** Writes a manifest with one canvas, whose image has a service of version 3. */
    private void service(String offer) throws IOException {
        write(
                "service/info.json",
                ("{'@context': 'http://iiif.io/api/image/3/context.json', 'width': 900, 'height': 240, " + offer + "}")
                        .replace('\'', '"'));
        manifest("{'id': 'URL/note.png', 'type': 'Image', 'service': [{'id': 'URL/service', 'type': 'ImageService3'}]}"
                .replace('\'', '"'));
    }

    private void put(String name, GreyImage picture) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.write(folder.resolve(name), NoteImage.png(picture));
    }

    private Page alto(int canvas) throws IOException {
        return TruthResult.of(
                TruthPage.readAll(out.resolve("alto/000" + canvas + ".xml"), UTF_8)
                        .get(0),
                canvas,
                0,
                0);
    }

    private Project.Result run(Object... options) {
        return InProcess.ductus(Stream.concat(
                        Stream.of(
                                "iiif",
                                server.url() + "/manifest.json",
                                "--out",
                                out,
                                "--base-url",
                                server.url() + "/out"),
                        Stream.of(options))
                .toArray());
    }

    private static String image(String address) {
        return "{\"id\": \"" + address + "\", \"type\": \"Image\", \"format\": \"image/png\"}";
    }

    /** Writes a manifest of version 3 with a canvas for each image. */
    private void manifest(String... images) throws IOException {
        String canvas = """
    {"id": "URL/%1$d", "type": "Canvas", "width": 1800, "height": 480, "items": [{"id": "URL/%1$d/page", "type": "AnnotationPage", "items": [
      {"id": "URL/%1$d/image", "type": "Annotation", "motivation": "painting", "target": "URL/%1$d", "body": %2$s}]}]}
    """;
        write("manifest.json", """
    {"@context": "http://iiif.io/api/presentation/3/context.json", "id": "URL/manifest.json", "type": "Manifest",
     "label": {"en": ["A note"]}, "items": [%s]}
    """.formatted(IntStream.range(0, images.length)
                .mapToObj(i -> canvas.formatted(i + 1, images[i]))
                .collect(Collectors.joining(","))));
    }

    private void write(String name, String json) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), json.replace("URL", server.url()));
    }
}
