package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.cli.InProcess;
import dev.ductus.document.format.Format;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import dev.ductus.document.truth.TruthFile;
import dev.ductus.document.truth.TruthLine;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.engine.Ductus;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code ductus convert}. */
class ConvertTest {
    @TempDir
    Path folder;

    @Test
    void jsonGivesEachFormatAsItIsWrittenDirectly() throws Exception {
        Path scans = folder.resolve("scans");
        Note.write(scans.resolve("box 1/a.png"));
        Files.write(scans.resolve("b.pdf"), Pdfs.of(Pdfs.scan(), Pdfs.all(Pdfs.scan(), Pdfs.rotated(90))));
        Files.copy(Project.shared("corpus/dev/en-loc/mss1288000539-4.jpg"), scans.resolve("c.jpg"));
        String formats = Stream.of(Format.values()).map(Format::name).collect(Collectors.joining(","));
        Path direct = folder.resolve("direct");
        Path converted = folder.resolve("converted");
        InProcess.ductus("read", scans, "--out", direct, "--format", formats).successfulOutput();

        InProcess.ductus("convert", direct, "--out", converted, "--format", formats, "--scans", scans)
                .successfulOutput();

        assertThat(Project.files(converted))
                .isEqualTo(Project.files(direct))
                .hasSizeGreaterThan(3 * Format.values().length);
        assertThat(Project.files(direct))
                .filteredOn(name -> !name.startsWith("."))
                .allSatisfy(name ->
                        assertThat(undated(converted.resolve(name))).as(name).isEqualTo(undated(direct.resolve(name))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"alto", "page"})
    void aCorrectionComesBeforeTheJsonAndReachesTheSearchablePdf(String format) throws Exception {
        Path results = folder.resolve("results");
        InProcess.ductus(
                        "read",
                        Note.write(folder.resolve("scans/note.png")),
                        "--out",
                        results,
                        "--format",
                        "json," + format)
                .successfulOutput();
        Path xml = results.resolve("note." + format + ".xml");
        Files.writeString(xml, Files.readString(xml).replace("meadow", "m&lt;ad&amp;w"));
        Path out = folder.resolve("out");

        Path scans = Files.move(folder.resolve("scans"), folder.resolve("moved"));
        Project.Result lackingScan = InProcess.ductus("convert", results, "--out", out, "--format", "text,pdf");

        assertThat(lackingScan.exitCode()).isOne();
        assertThat(lackingScan.err()).contains("need its scan, note.png");
        assertThat(out.resolve("note.txt")).content(UTF_8).contains(Note.TEXT.replace("meadow", "m<ad&w"));

        InProcess.ductus("convert", xml, "--out", out, "--format", "pdf", "--scans", scans)
                .successfulOutput();
        assertThat(Project.run(Project.tool("pdftotext"), out.resolve("note.pdf"), "-")
                        .out())
                .contains("lower m<ad&w was");
    }

    @Test
    void otherProgramsGroundTruthKeepsEveryWord() throws Exception {
        for (String set : List.of("de-senate", "en-stanford", "fr-registers")) {
            Path source = Project.shared("corpus/dev/" + set);
            InProcess.ductus("convert", source, "--out", folder.resolve(set), "--format", "json")
                    .successfulOutput();

            for (TruthFile truth : TruthFile.find(source)) {
                String wanted = TruthPage.readAll(truth.path(), UTF_8).get(0).lines().stream()
                        .map(TruthLine::text)
                        .collect(Collectors.joining(" "));
                assertThat(Words.of(Ductus.load(folder.resolve(set).resolve(truth.name() + ".json"))
                                .pages()
                                .get(0)
                                .text()))
                        .containsExactlyInAnyOrderElementsOf(Words.of(wanted));
            }
        }
    }

    /** PAGE XML has the time of its writing, and a PDF an identifier that is made from that. */
    private static String undated(Path file) throws IOException {
        return Files.readString(file, StandardCharsets.ISO_8859_1)
                .replaceAll("<(Created|LastChange)>[^<]*|/ID \\[[^]]*]", "");
    }
}
