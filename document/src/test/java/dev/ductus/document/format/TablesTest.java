package dev.ductus.document.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Line;
import dev.ductus.document.Region;
import dev.ductus.document.TableCell;
import dev.ductus.document.Word;
import dev.ductus.document.testing.Written;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.document.truth.TruthResult;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TablesTest {
    private static final Region TABLE = new Region(
            lines("Marie-", "le 4", "mai", "=1+2"),
            List.of(new TableCell(0, 0), new TableCell(0, 1), new TableCell(0, 1), new TableCell(1, 1)));

    @Test
    void textHasTabsBetweenCells() throws IOException {
        assertThat(Written.text(document(TABLE), Format.TEXT)).isEqualTo("Marie-\tle 4 mai\n\t=1+2\n");
    }

    @Test
    void csvHasTheTablesAloneAndNoFormula() throws IOException {
        Region prose = new Region(lines("prose"));
        Region quoted = new Region(lines("-3,\"a\""), List.of(new TableCell(0, 0)));

        assertThat(Written.text(document(TABLE, prose, quoted), Format.CSV))
                .isEqualTo(
                        "\uFEFF\"a.tif\",\"3\",\"Marie-\",\"le 4 mai\"\r\n\"a.tif\",\"3\",\"\",\"'=1+2\"\r\n\r\n\"a.tif\",\"3\",\"'-3,\"\"a\"\"\"\r\n");
        assertThat(Written.text(document(prose), Format.CSV)).isEmpty();
    }

    @Test
    void pageAndAltoHaveItsCellsAndJoinNoWordAcrossThem() throws IOException {
        assertThat(Written.text(document(TABLE), Format.PAGE))
                .contains(
                        "<TableRegion id=\"r1\" rows=\"2\" columns=\"2\">",
                        "<TableCellRole rowIndex=\"1\" columnIndex=\"1\"/>");
        assertThat(Written.text(document(TABLE), Format.ALTO))
                .contains("<TextBlock ID=\"p3r1row2col2\"")
                .doesNotContain("HypPart1");
    }

    @ParameterizedTest
    @EnumSource(names = {"PAGE", "ALTO"})
    void cellsAreReadBackFromXml(Format format, @TempDir Path folder) throws IOException {
        Region second = new Region(lines("a", "b"), List.of(new TableCell(0, 0), new TableCell(0, 2)));
        Region prose = new Region(lines("prose"));

        assertThat(read(folder, Written.text(document(TABLE, second, prose), format)))
                .extracting(Region::rows)
                .containsExactly(TABLE.rows(), second.rows(), List.of());
    }

    @Test
    void aTranskribusTableIsSortedByRowAndLosesItsEmptyRows(@TempDir Path folder) throws IOException {
        String cell =
                "<TableCell row='%d' col='%d'><TextLine><TextEquiv><Unicode>%s</Unicode></TextEquiv></TextLine></TableCell>";
        String cells = cell.formatted(1, 0, "Anne")
                + cell.formatted(3, 0, "Paul")
                + cell.formatted(2, 0, "")
                + cell.formatted(1, 1, "1901");

        assertThat(read(folder, "<PcGts><Page><TableRegion>" + cells + "</TableRegion></Page></PcGts>"))
                .extracting(Region::text)
                .containsExactly("Anne\t1901\nPaul\t");
    }

    @Test
    void cellsOutOfOrderAreRefused() {
        assertThatThrownBy(() -> new Region(lines("a", "b"), List.of(new TableCell(0, 1), new TableCell(0, 0))))
                .hasMessageContaining("row by row");
    }

    private static List<Region> read(Path folder, String xml) throws IOException {
        Path file = Files.writeString(folder.resolve("page.xml"), xml);
        return TruthResult.of(TruthPage.read(file, StandardCharsets.UTF_8), 1, 100, 100)
                .regions();
    }

    private static List<Line> lines(String... texts) {
        Box box = new Box(1, 1, 20, 10);
        return Stream.of(texts)
                .map(text -> new Line(
                        List.of(new Word(text, box, 1, List.of())),
                        box.corners().subList(0, 2),
                        box.corners()))
                .toList();
    }

    private static Document document(Region... regions) {
        return SmallPage.alone(Pages.withRegions(SmallPage.DOCUMENT.pages().get(0), List.of(regions)));
    }
}
