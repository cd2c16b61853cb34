package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.cli.InProcess;
import dev.ductus.document.Box;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Project;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How {@code ductus iiif} fetches images: services, limits, retries and private addresses. */
class IiifFetchingTest extends IiifSite {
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
}
