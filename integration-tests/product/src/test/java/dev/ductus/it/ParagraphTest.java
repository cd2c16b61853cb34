package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonParser;
import dev.ductus.cli.InProcess;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Word;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Project;
import dev.ductus.document.text.EditDistance;
import dev.ductus.document.text.TextNormaliser;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Setting;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The models that find no lines: {@code paragraph}, and {@code scan}, which is made from its checkpoint. */
class ParagraphTest {
    @TempDir
    Path folder;

    @Test
    void theSampleIsReadWithItsWordsWhereTheLineModelHasThem() throws IOException {
        BufferedImage sample = ImageIO.read(Project.SAMPLE.toFile());
        Page page = read(sample, Ductus.builder());
        Page usual = Note.read(Images.write("png", sample)).pages().get(0);

        assertThat(page.lines()).hasSameSizeAs(usual.lines());
        assertThat(EditDistance.ofCharacters(page.text(), usual.text()))
                .as(page.text())
                .isLessThanOrEqualTo(4);
        for (Word word : usual.words()) {
            assertThat(page.words()).as(word.text()).anyMatch(own -> own.box().intersectionOverUnion(word.box()) > 0.7);
        }
        for (Line line : page.lines()) {
            assertThat(line.baseline().get(0).x()).isCloseTo(line.box().x(), within(8.0));
        }
    }

    @ParameterizedTest
    @CsvSource({"0,0.4,line", "0,4,line", "90,1,line", "180,1,line", "270,1,line", "0,1,word"})
    void anySizeAndTurnIsRead(int degrees, double scale, String unit) throws IOException {
        GreyImage note = GreyConversion.of(ImageIO.read(new ByteArrayInputStream(NoteImage.png(NoteImage.IMAGE))));

        Page page = read(
                note.scaled(scale).turned(degrees).toBufferedImage(),
                Ductus.builder().set(Setting.UNIT, unit));

        assertThat(EditDistance.ofCharacters(page.text(), Note.TEXT))
                .as(page.text())
                .isLessThanOrEqualTo(4);
        assertThat(page.rotationDegrees()).isEqualTo(degrees);
    }

    @Test
    void facingPagesAreReadOneAfterTheOther() throws IOException {
        BufferedImage sample = ImageIO.read(Project.SAMPLE.toFile());
        BufferedImage spread = new BufferedImage(2 * sample.getWidth(), sample.getHeight(), BufferedImage.TYPE_INT_RGB);
        spread.createGraphics().drawImage(sample, 0, 0, null);
        spread.createGraphics().drawImage(sample, sample.getWidth(), 0, null);
        String one = read(sample, Ductus.builder()).text();

        String both = read(spread, Ductus.builder()).text();

        assertThat(EditDistance.ofCharacters(
                        TextNormaliser.normalise(both), TextNormaliser.normalise(one + "\n" + one)))
                .as(both)
                .isLessThanOrEqualTo(8);
    }

    @ParameterizedTest
    @CsvSource({"1,1", "3000,2", "2,3000", "800,1100"})
    void anEmptyImageOfAnyShapeGivesNothing(int width, int height) throws IOException {
        Page page = read(new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY), Ductus.builder());

        assertThat(page.problems()).isEmpty();
        assertThat(page.text()).isEmpty();
    }

    @Test
    void theLimitOnLinesHolds() throws IOException {
        Page page = read(ImageIO.read(Project.SAMPLE.toFile()), Ductus.builder().set(Setting.MAX_LINES, "3"));

        assertThat(page.problems()).singleElement().asString().contains("above the limit of 3 (max-lines)");
    }

    /** The bounds are a little short of the figures in docs/reference/accuracy.md. */
    @ParameterizedTest
    @CsvSource({"en-washington,4.2", "fr-copiste,6.4", "de-senate,24.3"})
    void realPagesAreRead(String set, double mostCer) throws Exception {
        assertThat(cer(Project.shared("corpus/dev/" + set), "--model", "paragraph"))
                .isLessThanOrEqualTo(mostCer);
    }

    @Test
    void theAttentionIsDrawnFromRedAtTheTopToVioletAtTheBottom() throws Exception {
        Path png = folder.resolve("attention.png");
        assertThat(InProcess.ductus("attention", "absent.jpg", "--out", png).exitCode())
                .isEqualTo(1);
        InProcess.ductus("attention", Project.SAMPLE, "--out", png).successfulOutput();

        BufferedImage picture = ImageIO.read(png.toFile());
        List<Float> hues = IntStream.range(0, picture.getHeight())
                .mapToObj(y -> new Color(picture.getRGB(300, y)))
                .map(colour -> Color.RGBtoHSB(colour.getRed(), colour.getGreen(), colour.getBlue(), null))
                .filter(hsb -> hsb[1] > 0.25)
                .map(hsb -> Math.round(9 * hsb[0]) / 9f)
                .distinct()
                .toList();
        assertThat(hues).hasSize(8).isSorted();
    }

    @Test
    void theCharacterStepModelReadsRealLinesAcrossTheirBreak() throws Exception {
        Path pages = Project.shared("corpus/dev/en-washington/273-247.xml");
        Path set = folder.resolve("set");
        Path model = folder.resolve("scan");
        InProcess.ductus("prepare", Project.ROOT.resolve("samples"), "--out", set)
                .successfulOutput();
        Path checkpoint = Project.ROOT.resolve("models/checkpoints/scan.safetensors");
        Project.run(
                        Project.ROOT.resolve("bin/python"),
                        "-m",
                        "ductus_training",
                        "export",
                        checkpoint,
                        "--sets",
                        set,
                        "--out",
                        model)
                .successfulOutput();

        assertThat(cer(pages, "--model", model, "--line-pairs")).isLessThan(12);
        assertThat(Project.ductus("read", Project.SAMPLE, "--model", model).successfulOutput())
                .contains("meadow");
    }

    private static double cer(Object... arguments) throws Exception {
        String row = InProcess.ductus(Stream.concat(Stream.of("eval", "--json"), Stream.of(arguments))
                        .toArray())
                .successfulOutput();
        return JsonParser.parseString(row).getAsJsonObject().get("cer").getAsDouble();
    }

    private static Page read(BufferedImage image, Ductus.Builder builder) throws IOException {
        try (Ductus ductus = builder.set(Setting.MODEL, "paragraph").build()) {
            return Note.read(Images.write("png", image), ductus).pages().get(0);
        }
    }
}
