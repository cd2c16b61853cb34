package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.cli.InProcess;
import dev.ductus.document.LeftOutLine;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import dev.ductus.engine.Ductus;
import dev.ductus.learning.evaluation.Score;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Copies, forms and pages at any angle keep their writing, and a line that is left out stays in the result. */
class PhotocopiesTest {
    @ParameterizedTest
    @ValueSource(strings = {"dithered", "speckled", "dot-shaded", "on leader lines"})
    void aSpoiltNoteGivesItsWords(String kind) throws IOException {
        GreyImage note = NoteImage.IMAGE;
        Random random = new Random(1);
        BitSet specks = new BitSet();
        random.ints(note.width() * note.height() / 400, 0, note.width() * note.height() / 4)
                .forEach(specks::set);
        Set<Long> baselines = Note.CLEAN.lines().stream()
                .map(line -> Math.round(line.baseline().get(0).y() / 2) + 2)
                .collect(Collectors.toSet());
        byte[] pixels = note.toBytes();
        int error = 0;
        for (int at = 0; at < pixels.length; at++) {
            int x = at % note.width();
            int y = at / note.width();
            int grey = note.at(x, y);
            error += grey;
            int dot = error > 64 + random.nextInt(128) ? 255 : 0;
            error -= dot;
            pixels[at] = (byte)
                    switch (kind) {
                        case "dithered" -> dot;
                        case "speckled" -> specks.get(y / 2 * (note.width() / 2) + x / 2) ? 20 : grey;
                        case "dot-shaded" -> grey < 150 || (y > 120 && x % 5 < 2 && y % 5 < 2) ? 0 : 255;
                        default -> baselines.contains(y / 2L) && x % 12 < 7 ? 40 : grey;
                    };
        }

        Page page = Note.read(new GreyImage(note.width(), note.height(), pixels));

        // A dot that touches a stroke stays, and can turn one letter into another.
        assertThat(Score.ofPage(Note.withoutStops(Note.TEXT), Note.withoutStops(page.text()))
                        .percent(Score.Figure.CER)
                        .orElseThrow())
                .as(page.text())
                .isLessThan(2);
        assertThat(page.problems()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {38, 136, 224, 317})
    void aPageNearADiagonalReadsAsUpright(int degrees) throws IOException {
        AffineTransform placement = AffineTransform.getRotateInstance(Math.toRadians(degrees), 500, 500);
        placement.translate(50, 380);

        Page page = Note.read(Note.onSheet(NoteImage.IMAGE, 1000, 1000, placement));

        assertThat(Note.withoutStops(page.text())).isEqualTo(Note.withoutStops(Note.TEXT));
        assertThat(Math.floorMod(Math.round(page.rotationDegrees() + page.skewDegrees()), 360))
                .isCloseTo(degrees, within(3));
    }

    @ParameterizedTest
    @ValueSource(ints = {14, 56})
    void capitalsOnACombOrInBoxesGiveTheirWords(int toothHeight) throws IOException {
        List<String> fields = List.of("WINCHESTER", "FERRY ROAD", "19318");
        BufferedImage form =
                new GreyImage(1100, 500, new byte[550_000]).inverted().toBufferedImage();
        Graphics2D pen = form.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        pen.setFont(Project.font("DejaVu Sans", Font.ITALIC, 38));
        pen.setColor(Color.BLACK);
        for (int row = 0; row < fields.size(); row++) {
            int bottom = 150 + 110 * row;
            pen.fillRect(100, bottom, 16 * 48 + 2, 2);
            pen.fillRect(100, bottom - toothHeight, toothHeight > 48 ? 16 * 48 : 0, 2);
            for (int cell = 0; cell <= 16; cell++) {
                pen.fillRect(100 + 48 * cell, bottom - toothHeight, 2, toothHeight);
                String letter = (fields.get(row) + " ".repeat(16)).substring(cell, cell + 1);
                pen.drawString(letter, 124 + 48 * cell - pen.getFontMetrics().stringWidth(letter) / 2, bottom - 12);
            }
        }

        assertThat(Note.read(GreyConversion.of(form)).lines())
                .extracting(Line::text)
                .isEqualTo(fields);
    }

    @Test
    void aCrowdedPageAtASlantKeepsItsLines() throws IOException {
        GreyImage scan = RealScans.scan("en-loc/mss1288000078-3");
        AffineTransform placement = AffineTransform.getRotateInstance(Math.toRadians(-33), 1400, 1400);
        placement.translate(1400 - scan.width() / 2.0, 1400 - scan.height() / 2.0);

        assertThat(Note.read(Note.onSheet(scan, 2800, 2800, placement)).lines()).hasSizeGreaterThan(38);
    }

    @Test
    void aLineInAnotherScriptIsLeftOutOfTheTextAndKeptInTheJson(@TempDir Path folder) throws IOException {
        BufferedImage sheet = Print.page(
                Stream.concat(Print.ENGLISH.stream().limit(2), Print.ARABIC.stream())
                        .toList(),
                "DejaVu Sans");
        Path scan = Files.write(folder.resolve("page.png"), Images.write("png", sheet));

        InProcess.ductus("read", scan, "--out", folder, "--format", "json");

        Page page = Ductus.load(folder.resolve("page.json")).pages().get(0);
        assertThat(page.lines()).hasSize(2).allMatch(line -> line.probability() >= 0.5 && line.probability() < 1);
        assertThat(page.leftOut())
                .filteredOn(line -> line.kind() == LeftOutLine.Kind.OTHER_SCRIPT)
                .hasSizeGreaterThanOrEqualTo(Print.ARABIC.size())
                .allMatch(line -> line.probability() < 0.5);
        assertThat(page.problems()).singleElement().asString().contains("script");
    }

    @Test
    void anOldLayerIsNotGivenUpForLessTextThanItHad() throws IOException {
        String layer =
                "a passage that the scan no longer shows, i.e. a little fill-in list, till it is ill-fitting, still illicit";

        Page page = Note.read(Pdfs.of(Pdfs.all(Pdfs.scan(), Pdfs.text(layer, RenderingMode.NEITHER, 110))))
                .pages()
                .get(0);

        assertThat(page.text()).contains(Note.TEXT, "a passage that the scan no longer shows");
    }
}
