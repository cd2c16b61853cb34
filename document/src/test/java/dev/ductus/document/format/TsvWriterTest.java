package dev.ductus.document.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Word;
import dev.ductus.document.testing.RandomResults;
import dev.ductus.document.testing.Written;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class TsvWriterTest {
    @Test
    void everyRowHasTwelveCellsAndEveryWordItsRow() throws IOException {
        for (long seed = 0; seed < 100; seed++) {
            Document document = RandomResults.document(seed);

            List<String[]> rows = Written.text(document, Format.TSV)
                    .lines()
                    .map(row -> row.split("\t", -1))
                    .toList();

            assertThat(rows).allMatch(cells -> cells.length == 12);
            assertThat(rows.stream()
                            .filter(cells -> cells[0].equals("5"))
                            .map(cells -> new Box(
                                    Integer.parseInt(cells[6]),
                                    Integer.parseInt(cells[7]),
                                    Integer.parseInt(cells[8]),
                                    Integer.parseInt(cells[9]))))
                    .containsExactlyElementsOf(document.pages().stream()
                            .flatMap(page -> page.words().stream())
                            .map(Word::box)
                            .toList());
        }
    }
}
