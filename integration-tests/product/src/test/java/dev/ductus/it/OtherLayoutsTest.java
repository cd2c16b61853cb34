package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.cli.InProcess;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.Project;
import dev.ductus.document.text.EditDistance;
import dev.ductus.document.text.TextNormaliser;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.NodeList;

/** The line finders beside the neural one, and {@code ductus compare-layout}. */
class OtherLayoutsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"tesseract", "projection"})
    void theSampleIsRead(String layout) throws Exception {
        if (layout.equals("tesseract")) {
            Project.tesseract();
        }
        Project.Result result = Project.ductus("read", Project.SAMPLE, "--layout", layout);

        String truth = Files.readString(Project.SAMPLE.resolveSibling("synthetic-note.gt.txt"));
        assertThat(EditDistance.ofCharacters(
                        TextNormaliser.normalise(result.successfulOutput()), TextNormaliser.normalise(truth)))
                .as(result.successfulOutput())
                .isLessThanOrEqualTo(6);
        assertThat(result.err()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"tesseract", "projection"})
    void emptyImagesOfAnyShapeGiveNothing(String layout) throws Exception {
        Project.tesseract();
        for (int[] size : new int[][] {{1, 1}, {40_000, 3}, {3, 40_000}, {600, 800}}) {
            BufferedImage image = new BufferedImage(size[0], size[1], BufferedImage.TYPE_BYTE_GRAY);
            Files.write(folder.resolve(size[0] + ".png"), Images.write("png", image));
        }

        assertThat(Project.ductus("read", folder, "--layout", layout).successfulOutput())
                .isBlank();
    }

    @Test
    void withoutTesseractItsLayoutSaysWhatToInstallAndAllElseWorks() throws Exception {
        Project.Result refused = Project.run(withoutTesseract("read", Project.SAMPLE, "--layout", "tesseract"));
        Project.Result compared = Project.run(withoutTesseract("compare-layout", Project.SAMPLE, "--out", folder));

        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).hasLineCount(1).contains("apt install tesseract-ocr");
        assertThat(compared.successfulOutput())
                .contains("projection", "paragraph")
                .doesNotContain("tesseract");
        assertThat(compared.err()).contains("it is left out");
    }

    @Test
    void theReportKeepsNamesAsTextAndOutlivesABadFile() throws Exception {
        Project.tesseract();
        Path scans = Files.createDirectory(folder.resolve("scans"));
        Files.copy(Project.SAMPLE, scans.resolve("<b>&é.jpg"));
        Files.writeString(scans.resolve("<b>&é.xml"), "<PcGts>");
        Files.writeString(scans.resolve("broken.jpg"), "not a picture");

        Project.Result result = InProcess.ductus("compare-layout", scans, "--out", folder);

        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.err()).contains("broken.jpg: ", "<b>&é.xml: ");
        org.w3c.dom.Document report = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("index.html").toFile());
        assertThat(report.getElementsByTagName("h2").item(0).getTextContent()).endsWith("<b>&é.jpg, page 1");
        assertThat(report.getElementsByTagName("polyline").getLength()).isEqualTo(4 * 8);
        NodeList pictures = report.getElementsByTagName("image");
        assertThat(folder.resolve(
                        pictures.item(3).getAttributes().getNamedItem("href").getNodeValue()))
                .isNotEmptyFile();
    }

    /** The bounds are a little short of the figures in docs/reference/accuracy.md. */
    @Test
    void onRealPagesTheNeuralFinderLeads() throws Exception {
        Project.tesseract();
        Map<String, Double> lineF = InProcess.ductus(
                        "compare-layout", Project.shared("corpus/dev/fr-cremma19"), "--out", folder)
                .successfulOutput()
                .lines()
                .skip(1)
                .map(row -> row.split(" +", -1))
                .collect(Collectors.toMap(cells -> cells[0], cells -> Double.parseDouble(cells[4])));

        assertThat(lineF.get("neural")).isGreaterThan(95);
        assertThat(lineF.get("paragraph")).isGreaterThan(93);
        assertThat(lineF.get("projection")).isBetween(75.0, lineF.get("neural"));
        assertThat(lineF.get("tesseract")).isBetween(60.0, lineF.get("neural"));
    }

    /** The package has only a versioned library, which JNA finds by listing the folders of this path. */
    private ProcessBuilder withoutTesseract(Object... arguments) throws IOException {
        Path libraries = Files.createDirectories(folder.resolve("libraries"));
        ProcessBuilder command = Project.launcher(arguments);
        command.environment().put("JAVA_OPTS", "-Djna.platform.library.path=" + libraries);
        return command;
    }
}
