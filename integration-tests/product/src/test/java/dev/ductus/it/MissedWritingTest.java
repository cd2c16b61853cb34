package dev.ductus.it;

import static dev.ductus.it.Note.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.document.Box;
import dev.ductus.document.LeftOutLine;
import dev.ductus.document.Page;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.learning.evaluation.Score;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Writing that stands out of the ordinary is read, and a page that gives none says so. */
class MissedWritingTest {
    private static final GreyImage NOTE = NoteImage.IMAGE;

    @ParameterizedTest
    @ValueSource(strings = {"black", "grey", "cloth"})
    void aSheetOnAWideGroundIsRead(String ground) throws IOException {
        GreyImage sheet = Note.onSheet(NOTE, 1800, 1200, AffineTransform.getTranslateInstance(300, 700));
        IntBinaryOperator tone = (x, y) -> switch (ground) {
            case "black" -> 10;
            case "grey" -> 140;
            default -> (int) (90 + 40 * Math.sin(x / 1.5) * Math.sin(y / 1.5));
        };
        Page page = read(painted(
                1800,
                1200,
                (x, y) -> x >= 300 && x < 1200 && y >= 700 && y < 940 ? sheet.at(x, y) : tone.applyAsInt(x, y)));

        Note.assertWordsLieAt(page, AffineTransform.getTranslateInstance(300, 700));
    }

    @ParameterizedTest
    @CsvSource({
        "negative, false",
        "upside down, false",
        "slanting, false",
        "negative, true",
        "upside down, true",
        "slanting, true"
    })
    void aPartThatDiffersFromItsPageIsReadToo(String kind, boolean mirrored) throws IOException {
        GreyImage part =
                switch (kind) {
                    case "negative" ->
                        Note.onSheet(NOTE, 900, 300, new AffineTransform()).inverted();
                    case "upside down" -> NOTE.turned(180);
                    default -> Note.onSheet(NOTE, 900, 820, new AffineTransform(0.707, -0.707, 0.707, 0.707, 20, 640));
                };
        GreyImage sheet =
                painted(900, 480 + part.height(), (x, y) -> y < 480 ? NOTE.at(x, y % 240) : part.at(x, y - 480));
        Page page = read(mirrored ? sheet.mirrored() : sheet);

        assertThat(page.lines())
                .extracting(line -> Note.withoutStops(line.text()))
                .containsExactlyElementsOf(
                        Note.withoutStops(Note.TEXT + "\n").repeat(3).lines().toList());
        assertThat(page.lines().get(5).box().y()).isGreaterThan(480);
    }

    @Test
    void aSidewaysNoteInAnotherScriptIsLeftOutAndReported() throws IOException {
        GreyImage note = GreyConversion.of(Print.page(Print.RUSSIAN))
                .cropped(new Box(60, 60, 1200, 260))
                .turned(90);
        Page page = read(painted(
                1200,
                1200,
                (x, y) -> x < 900
                        ? NOTE.at(x, y % 240)
                        : x < 940 ? NOTE.at(0, 0) : Math.min(NOTE.at(0, 0), note.at(x - 940, y))));

        assertThat(page.lines()).hasSize(10);
        assertThat(page.leftOut())
                .filteredOn(line -> line.kind() == LeftOutLine.Kind.OTHER_SCRIPT
                        && line.box().x() > 900)
                .hasSizeGreaterThanOrEqualTo(4);
        assertThat(page.problems()).singleElement().asString().contains("script that the model cannot read");
    }

    @ParameterizedTest
    @ValueSource(doubles = {4, 7})
    void aSmallCuttingBesideALargeHandIsRead(double enlargement) throws IOException {
        GreyImage large = NOTE.scaled(enlargement);
        Page page = read(painted(
                large.width(),
                large.height() + 920,
                (x, y) -> y < large.height()
                        ? large.at(x, y)
                        : x >= 200 && x < 1100 && y - large.height() < 720
                                ? NOTE.at(x - 200, (y - large.height()) % 240)
                                : large.at(0, 0)));

        assertThat(page.lines()).hasSize(8);
        assertThat(Score.ofPage((Note.TEXT + "\n").repeat(4), page.text())
                        .percent(Score.Figure.CER)
                        .orElseThrow())
                .isLessThan(2);
    }

    @Test
    void aHandAndACuttingInAnotherLanguageEachGiveTheirOwnWords() throws IOException {
        GreyImage hand = RealScans.scan("fr-cremma19/f14-3bb").scaled(2);
        GreyImage print = RealScans.scan("en-stanford/Lettre43-153").scaled(0.5);
        Page both = read(painted(
                hand.width() + print.width(),
                hand.height(),
                (x, y) -> x < hand.width() ? hand.at(x, y) : y < print.height() ? print.at(x - hand.width(), y) : 230));

        assertThat(both.lines())
                .as("the cutting, which begins higher, comes first and whole")
                .extracting(line -> line.box().x() < hand.width())
                .isSorted();
        assertThat(both.language()).isEqualTo("fr");
        for (GreyImage part : List.of(hand, print)) {
            assertThat(Score.ofPage(read(part).text(), both.text())
                            .percent(Score.Figure.RECALL)
                            .orElseThrow())
                    .isGreaterThan(85);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {45, -30, 135})
    void aWholePageAtASlantIsRead(int degrees) throws IOException {
        AffineTransform placement = AffineTransform.getRotateInstance(Math.toRadians(degrees), 500, 500);
        placement.translate(50, 380);
        Page page = read(Note.onSheet(NOTE, 1000, 1000, placement));

        assertThat(page.text()).isEqualTo(Note.TEXT);
        assertThat(Math.IEEEremainder(page.rotationDegrees() + page.skewDegrees() - degrees, 360))
                .isCloseTo(0, within(3.0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.8, 0.4})
    void squaredPaperIsRead(double lineTone) throws IOException {
        Page page = read(painted(900, 240, (x, y) ->
                (int) (NOTE.at(x, y) * ((x + y / 80) % 22 < 2 || (y + 22 - x / 80) % 22 < 2 ? lineTone : 1))));
        assertThat(Note.withoutStops(page.text())).isEqualTo(Note.withoutStops(Note.TEXT));
    }

    @ParameterizedTest
    @CsvSource({"25, 900, 600", "7, 900, 600", "48, 90, 70"})
    void aLoneNumberIsRead(String number, int width, int height) throws IOException {
        BufferedImage image = painted(width, height, (x, y) -> 230).toBufferedImage();
        Graphics2D graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setFont(Project.font("DejaVu Serif", Font.ITALIC, 40));
        graphics.setColor(Color.BLACK);
        graphics.drawString(number, width / 2 - 25, height / 2 + 15);

        assertThat(read(GreyConversion.of(image)).text()).isEqualTo(number);
    }

    @Test
    void aScanThatGivesNoWordsKeepsItsOldOcrAndSaysWhy() throws IOException {
        Page page = Note.read(Pdfs.of(Pdfs.all(
                        (pdf, target, content) -> {
                            target.setMediaBox(new PDRectangle(600, 400));
                            content.drawImage(
                                    LosslessFactory.createFromImage(pdf, Print.page(Print.RUSSIAN)), 0, 0, 600, 400);
                        },
                        Pdfs.text("Good old text", RenderingMode.NEITHER))))
                .pages()
                .get(0);

        assertThat(page.text()).isEqualTo("Good old text");
        assertThat(page.problems()).singleElement().asString().contains("script that the model cannot read");
    }

    @Test
    void realPagesOnADarkGroundLoseNextToNothing() throws IOException {
        Score alone = Score.NOTHING;
        Score onGround = Score.NOTHING;
        for (String name : List.of(
                "fr-copiste/wikitexte-0054-1-f5f",
                "fr-copiste/wikitexte-0167-2-cb2",
                "fr-cremma19/f14-3bb",
                "fr-cremma19/f34-2b0")) {
            TruthPage truth = TruthPage.read(Project.shared("corpus/dev/" + name + ".xml"), UTF_8);
            GreyImage page = RealScans.scan(name);
            alone = alone.plus(Score.ofPage(truth.text(), read(page).text()));
            GreyImage framed = page.inverted()
                    .laidOn(2 * page.width(), 2 * page.height(), 500, 300)
                    .inverted();
            onGround = onGround.plus(Score.ofPage(truth.text(), read(framed).text()));
        }
        assertThat(onGround.percent(Score.Figure.RECALL).orElseThrow())
                .isGreaterThan(alone.percent(Score.Figure.RECALL).orElseThrow() - 3);
    }

    private static GreyImage painted(int width, int height, IntBinaryOperator tone) {
        byte[] pixels = new byte[width * height];
        IntStream.range(0, pixels.length).forEach(i -> pixels[i] = (byte) tone.applyAsInt(i % width, i / width));
        return new GreyImage(width, height, pixels);
    }
}
