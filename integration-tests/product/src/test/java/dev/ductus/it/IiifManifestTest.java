package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.cli.InProcess;
import dev.ductus.document.Box;
import dev.ductus.document.testing.Project;
import java.awt.geom.AffineTransform;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manifests that {@code ductus iiif} reads and writes. */
class IiifManifestTest extends IiifSite {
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
}
