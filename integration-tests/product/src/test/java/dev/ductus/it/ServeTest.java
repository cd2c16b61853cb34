package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.ductus.cli.InProcess;
import dev.ductus.document.format.Format;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code ductus serve} answers and refuses, with no browser. */
class ServeTest {
    private static final String OWN = "Host: localhost";
    private static final String JSON = "Content-Type: application/json";
    private static final String CHANGE = "{\"box\": \"10,200,80,20\", \"text\": \"added\"}";

    @TempDir
    Path folder;

    private Path results;

    @BeforeEach
    void read() throws IOException {
        results = folder.resolve("results");
        InProcess.ductus("read", Note.write(folder.resolve("scans/note.png")).getParent(), "--out", results)
                .successfulOutput();
    }

    @Test
    void otherSitesCanNeitherReadNorChangeAnythingAndNoFileIsServedByItsPath() throws Exception {
        try (Served served = new Served(results, 0)) {
            String page = "/api/pages/" + served.volume().get("cover").getAsString();

            assertThat(List.of(
                            served.status("GET " + page, "", "Host: rebound.example"),
                            served.status("GET " + page, "", OWN, "Origin: http://other.example"),
                            served.status("GET " + page, "", OWN, "Sec-Fetch-Site: cross-site"),
                            served.status("POST " + page, CHANGE, OWN, JSON, "Origin: http://localhost:1"),
                            served.status("POST " + page, CHANGE, OWN, "Content-Type: text/plain")))
                    .containsOnly(403);
            for (String path : List.of(
                    "/note.txt", "/../scans/note.png", "/pictures/..%2Fscans%2Fnote.png", "/leaflet/../../pom.xml")) {
                assertThat(served.status("GET " + path, "", OWN)).as(path).isIn(400, 404);
            }
            assertThat(served.json(page.substring(1)).toString()).doesNotContain("added");
            assertThat(served.status("POST " + page, CHANGE, OWN, JSON, "Origin: http://localhost"))
                    .isEqualTo(200);
        }
    }

    @Test
    void anotherAddressNeedsReadOnlyWhichRefusesChanges() throws Exception {
        Project.Result refused = InProcess.ductus("serve", results, "--public-url", "https://library.example/letters");
        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).contains("needs --read-only");

        try (Served served = new Served(results, 0, "--read-only", "--public-url", "https://library.example/letters")) {
            JsonObject volume = served.volume();
            assertThat(served.status("GET /api/collection", "", "Host: library.example"))
                    .isEqualTo(200);
            assertThat(served.status("POST /api/pages/" + volume.get("cover").getAsString(), CHANGE, OWN, JSON))
                    .isEqualTo(403);
            assertThat(served.json("iiif/" + volume.get("id").getAsString() + "/manifest")
                            .get("id")
                            .getAsString())
                    .startsWith("https://library.example/letters/iiif/");
        }
    }

    @Test
    void everyFormatIsExportedAndResultsThatArriveLaterAreFound() throws Exception {
        try (Served served = new Served(results, 0)) {
            JsonObject volume = served.volume();
            for (Format format : Format.values()) {
                for (String part : List.of(
                        "pages/" + volume.get("cover").getAsString(),
                        "volumes/" + volume.get("id").getAsString())) {
                    assertThat(served.get("export/" + part + "/" + format).statusCode())
                            .as("%s as %s", part, format)
                            .isEqualTo(200);
                }
            }

            Files.write(folder.resolve("scans/later.pdf"), Pdfs.of(Pdfs.scan()));
            InProcess.ductus("read", folder.resolve("scans"), "--out", results).successfulOutput();

            Project.await(
                    "the new result",
                    () -> served.json("api/search?q=meadow").toString().contains("later"));
        }
    }
}
