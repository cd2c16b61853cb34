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
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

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
                .isEqualTo("\uFEFF\"Marie-\",\"le 4 mai\"\r\n\"\",\"'=1+2\"\r\n\r\n\"'-3,\"\"a\"\"\"\r\n");
        assertThat(Written.text(document(prose), Format.CSV)).isEmpty();
    }

    @Test
    void pageAndAltoHaveItsCellsAndJoinNoWordAcrossThem() throws IOException {
        assertThat(Written.text(document(TABLE), Format.PAGE))
                .contains(
                        "<TableRegion id=\"r1\" rows=\"2\" columns=\"2\">",
                        "<TableCellRole rowIndex=\"1\" columnIndex=\"1\"/>");
        assertThat(Written.text(document(TABLE), Format.ALTO))
                .contains("TYPE=\"table\"", "<TextBlock ID=\"p3r1row2col2\"")
                .doesNotContain("HypPart1");
    }

    @Test
    void cellsOutOfOrderAreRefused() {
        assertThatThrownBy(() -> new Region(lines("a", "b"), List.of(new TableCell(0, 1), new TableCell(0, 0))))
                .hasMessageContaining("row by row");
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
