package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.cli.InProcess;
import dev.ductus.document.Page;
import dev.ductus.document.testing.Project;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.document.truth.TruthResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A folder with a scan, served on loopback, for the tests of {@code ductus iiif}. */
abstract class IiifSite {
    @TempDir
    Path folder;

    FolderServer server;
    Path out;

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

    Page alto(int canvas) throws IOException {
        return TruthResult.of(
                TruthPage.readAll(out.resolve("alto/000" + canvas + ".xml"), UTF_8)
                        .get(0),
                canvas,
                0,
                0);
    }

    Project.Result run(Object... options) {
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

    static String image(String address) {
        return "{\"id\": \"" + address + "\", \"type\": \"Image\", \"format\": \"image/png\"}";
    }

    /** Writes a manifest of version 3 with a canvas for each image. */
    void manifest(String... images) throws IOException {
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

    void write(String name, String json) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), json.replace("URL", server.url()));
    }
}
