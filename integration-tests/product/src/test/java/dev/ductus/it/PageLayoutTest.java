package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Region;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Project;
import dev.ductus.engine.Ductus;
import dev.ductus.learning.evaluation.Score;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pages that are turned, skewed, inverted, folded, tiny, huge or empty. */
class PageLayoutTest {
    @ParameterizedTest
    @ValueSource(ints = {90, 180, 270})
    void aTurnedPageIsReadAndItsWordsStayWhereTheyAreDisplayed(int degrees) throws IOException {
        GreyImage turned = NoteImage.IMAGE.turned(degrees);
        AffineTransform placement = AffineTransform.getTranslateInstance(turned.width() / 2.0, turned.height() / 2.0);
        placement.quadrantRotate(degrees / 90);
        placement.translate(-NoteImage.WIDTH / 2.0, -NoteImage.HEIGHT / 2.0);

        Page page = read(turned);

        assertThat(List.of(page.rotationDegrees(), page.width())).containsExactly(degrees, turned.width());
        Note.assertWordsLieAt(page, placement);
    }

    @ParameterizedTest
    @ValueSource(strings = {"en-stanford/Lettre43-153", "fr-copiste/imp-wikitexte-0217-227"})
    void anUpsideDownPageThatIsHalfLegibleInAMirrorIsTurned(String name) throws IOException {
        GreyImage scan = RealScans.scan(name);

        Page page = read(scan.turned(180));

        assertThat(page.rotationDegrees()).isEqualTo(180);
        RealScans.assertReadsLike(page, scan, 5);
    }

    @ParameterizedTest
    @ValueSource(ints = {-12, 4})
    void skewIsReadThroughAndReported(int degrees) throws IOException {
        AffineTransform placement = AffineTransform.getRotateInstance(Math.toRadians(degrees), 500, 300);
        placement.translate(50, 180);

        Page page = read(Note.onSheet(NoteImage.IMAGE, 1000, 600, placement));

        assertThat(page.skewDegrees()).isCloseTo(degrees, within(1.0));
        assertThat(Note.withoutStops(page.text())).isEqualTo(Note.withoutStops(Note.TEXT));
        Note.assertBoxesLieAt(page, placement);
    }

    @Test
    void aNegativeIsRead() throws IOException {
        Note.assertIsTheNote(read(NoteImage.IMAGE.inverted()));
    }

    @ParameterizedTest
    @CsvSource({"0.45,3000", "5,4600"})
    void verySmallAndVeryLargeWritingIsRead(double scale, int sheet) throws IOException {
        AffineTransform placement = AffineTransform.getTranslateInstance(40, 600);
        GreyImage image = Note.onSheet(NoteImage.IMAGE.scaled(scale), sheet, 2400, placement);
        placement.scale(scale, scale);
        Page page = read(image);

        assertThat(Note.withoutStops(page.text())).isEqualTo(Note.withoutStops(Note.TEXT));
        Note.assertBoxesLieAt(page, placement);
    }

    @Test
    void aSingleLineOrWordMayBeTheWholeImage() throws IOException {
        assertThat(read(NoteImage.IMAGE.cropped(Note.CLEAN.lines().get(1).box()))
                        .text())
                .isEqualTo("morning the lower meadow was under water.");
        assertThat(read(NoteImage.IMAGE.cropped(
                                Note.CLEAN.lines().get(1).words().get(0).box()))
                        .text())
                .isEqualTo("morning");
    }

    @Test
    void aNoteUpTheMarginFollowsTheBody() throws IOException {
        BufferedImage sheet = Note.onSheet(
                        GreyConversion.of(ImageIO.read(Project.SAMPLE.toFile())),
                        1150,
                        1040,
                        AffineTransform.getTranslateInstance(170, 0))
                .toBufferedImage();
        sheet.createGraphics()
                .drawImage(
                        NoteImage.IMAGE
                                .cropped(new Box(0, 125, NoteImage.WIDTH, 100))
                                .turned(270)
                                .toBufferedImage(),
                        60,
                        70,
                        null);

        Page page = read(GreyConversion.of(sheet));

        assertThat(page.text())
                .startsWith("A synthetic")
                .endsWith("stamps.\n\nmorning the lower meadow was under water.");
        assertThat(page.lines().get(page.lines().size() - 1).angleDegrees()).isCloseTo(-90, within(3.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mss1187900041-38", "mss1187900108-38"})
    void facingPagesWrittenUpToTheFoldAreReadOneAtATime(String name, @TempDir Path temporary) throws Exception {
        Path folder = Project.shared("corpus/transcribed/en-loc");
        Path image = temporary.resolve("spread.png");
        Project.run(Project.tool("dwebp"), folder.resolve(name + ".webp"), "-o", image)
                .successfulOutput();

        Page page = Note.read(Files.readAllBytes(image)).pages().get(0);

        // Read across the fold, they have 70.
        assertThat(Score.ofPage(Files.readString(folder.resolve(name + ".gt.txt")), page.text())
                        .percent(Score.Figure.CER)
                        .orElseThrow())
                .isLessThan(20);
    }

    @Test
    void aNoteLevelWithALineIsARegionOfItsOwn() throws IOException {
        BufferedImage sheet = Note.onSheet(
                        GreyConversion.of(ImageIO.read(Project.SAMPLE.toFile())),
                        1300,
                        1040,
                        AffineTransform.getTranslateInstance(300, 0))
                .toBufferedImage();
        Page plain = read(GreyConversion.of(sheet));
        Line beside = plain.lines().stream()
                .filter(line -> line.text().startsWith("morning"))
                .findFirst()
                .orElseThrow();
        Box word = beside.words().get(3).box();
        sheet.createGraphics()
                .drawImage(
                        GreyConversion.of(sheet).cropped(word).toBufferedImage(),
                        beside.box().x() - word.width() - 50,
                        word.y(),
                        null);

        Page page = read(GreyConversion.of(sheet));

        assertThat(page.text()).contains(Note.TEXT);
        assertThat(page.regions()).extracting(Region::text).contains("meadow");
    }

    @Test
    void aRegistersNamesKeepTheirDates() throws Exception {
        Path results = DevResults.of("fr-registers");
        List<List<String>> rows = new ArrayList<>();
        for (String name : Project.files(results).stream()
                .filter(file -> file.endsWith(".json"))
                .toList()) {
            Ductus.load(results.resolve(name)).pages().get(0).regions().forEach(region -> rows.addAll(region.rows()));
        }

        // The three spreads hold 148 entries.
        assertThat(rows)
                .filteredOn(row -> row.size() == 2
                        && row.get(0).matches("\\D*\\p{L}{4}.*")
                        && row.get(1).matches(".*\\d{3}.*"))
                .hasSizeBetween(134, 150);
    }

    @ParameterizedTest
    @CsvSource({"1,1", "3000,2", "2,3000", "40,40"})
    void anyShapeOfBlankGivesAnEmptyPage(int width, int height) throws IOException {
        Page page = read(new GreyImage(width, height, new byte[width * height]).inverted());

        assertThat(page.origin()).isEqualTo(Page.Origin.RECOGNISED);
        assertThat(page.words()).isEmpty();
    }

    private static Page read(GreyImage image) throws IOException {
        Document document = Note.read(NoteImage.png(image));
        assertThat(document.problems()).isEmpty();
        return document.pages().get(0);
    }
}
