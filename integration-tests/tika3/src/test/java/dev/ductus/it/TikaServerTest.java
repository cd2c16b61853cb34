package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import java.io.File;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The unmodified tika-server, with the drop-in jar on its class path and the manual's configuration. */
class TikaServerTest {
    private static final HttpClient CLIENT = HttpClient.newHttpClient();
    private static Process server;
    private static String url;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        int port = Project.freePort();
        url = "http://127.0.0.1:" + port;
        Path configuration =
                Files.writeString(folder.resolve("tika.xml"), Manual.example("tika.md", "xml", "taskTimeoutMillis"));
        Path log = folder.resolve("log");
        server = Project.command(
                        Project.JAVA,
                        "-cp",
                        Project.ROOT.resolve("integration-tests/tika3/target/tika-server.jar")
                                + File.pathSeparator
                                + Tika3AppTest.PLUGIN,
                        "org.apache.tika.server.core.TikaServerCli",
                        "--host",
                        "127.0.0.1",
                        "--port",
                        port,
                        "--config",
                        configuration)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Project.await("tika-server has started", () -> {
            assertThat(server.isAlive()).as(Files.readString(log)).isTrue();
            return Files.readString(log).contains("Started Apache Tika server");
        });
    }

    @AfterAll
    static void stop() throws InterruptedException {
        Project.kill(server);
    }

    @Test
    void aStampedScanIsRead() throws Exception {
        byte[] pdf = Pdfs.of(Pdfs.all(Pdfs.scan(), Pdfs.text(TikaContract.STAMP, RenderingMode.FILL)));

        assertThat(put("/tika", pdf, "Accept", "text/plain").body()).contains("meadow", TikaContract.STAMP);
    }

    @Test
    void headersSetARequestsSettings() throws Exception {
        assertThat(put("/rmeta/text", Pdfs.of(Pdfs.scan()), "X-Tika-Ductus-lang", "it", "X-Tika-Ductus-formats", "alto")
                        .body())
                .contains("\"ductus:language\":\"it\"", "\"ductus:alto\":\"<?xml");
        assertThat(put("/tika", NoteImage.png(NoteImage.IMAGE), "Accept", "text/plain", "X-Tika-OCRskipOcr", "true")
                        .body())
                .isBlank();
    }

    @Test
    void aHeaderCannotNameAPath() throws Exception {
        assertThat(put(
                                "/tika",
                                NoteImage.png(NoteImage.IMAGE),
                                "Accept",
                                "text/plain",
                                "X-Tika-Ductus-words",
                                Project.ROOT.resolve("LICENSE").toString())
                        .statusCode())
                .isEqualTo(422);
    }

    @Test
    void aWrongHeaderIsABadRequest() throws Exception {
        HttpResponse<String> response = put("/tika", NoteImage.png(NoteImage.IMAGE), "X-Tika-Ductus-lang", "xx");

        assertThat(response.statusCode()).isEqualTo(400);
        assertThat(response.body()).contains("lang takes one of");
    }

    private static HttpResponse<String> put(String path, byte[] content, String... headers) throws Exception {
        return CLIENT.send(
                HttpRequest.newBuilder(URI.create(url + path))
                        .headers(headers)
                        .PUT(HttpRequest.BodyPublishers.ofByteArray(content))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }
}
