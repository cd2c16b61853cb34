package dev.ductus.document.truth;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Box;
import dev.ductus.document.Page;
import dev.ductus.document.Word;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TruthResultTest {
    @TempDir
    Path folder;

    @Test
    void anEditedLineKeepsTheBoxesOfItsUnchangedWordsAndPlacesTheOthersInOrder() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            int count = 1 + random.nextInt(8);
            List<String> texts = new ArrayList<>(
                    IntStream.range(0, count).mapToObj(i -> "w" + i).toList());
            for (int edit = random.nextInt(4); edit > 0; edit--) {
                if (texts.size() > 1 && random.nextBoolean()) {
                    texts.remove(random.nextInt(texts.size()));
                } else {
                    texts.add(random.nextInt(texts.size() + 1), "new");
                }
            }

            List<Word> words = page(count, String.join(" ", texts)).words();

            assertThat(words).extracting(Word::text).isEqualTo(texts);
            assertThat(words).extracting(word -> word.box().x()).isSorted();
            assertThat(words)
                    .allMatch(word -> word.box().right() <= 1000
                            && word.box().y() == 10
                            && word.box().height() == 40);
            assertThat(words)
                    .filteredOn(word -> word.text().startsWith("w"))
                    .allSatisfy(word -> assertThat(word.box())
                            .isEqualTo(
                                    new Box(100 * Integer.parseInt(word.text().substring(1)) + 20, 10, 60, 40)));
        }
    }

    @Test
    void aRightToLeftLineWithoutWordElementsBeginsAtTheRight() throws IOException {
        assertThat(page(0, "قال المهندس إن").words())
                .extracting(word -> -word.box().x())
                .hasSize(3)
                .isSorted();
    }

    /** A line with this text, and with elements for the words w0, w1 and so on. */
    private Page page(int elements, String text) throws IOException {
        String words = IntStream.range(0, elements)
                .mapToObj(i ->
                        "<Word><Coords points='%1$d,10 %2$d,10 %2$d,50 %1$d,50'/><TextEquiv><Unicode>w%3$d</Unicode></TextEquiv></Word>"
                                .formatted(100 * i + 20, 100 * i + 80, i))
                .collect(Collectors.joining());
        Path file = Files.writeString(folder.resolve("a.xml"), """
    <PcGts><Page imageWidth='1000' imageHeight='100'><TextRegion><TextLine><Coords points='0,10 900,10 900,50 0,50'/>
    %s<TextEquiv><Unicode>%s</Unicode></TextEquiv></TextLine></TextRegion></Page></PcGts>
    """.formatted(words, text));
        return TruthResult.of(TruthPage.readAll(file, UTF_8).get(0), 1, 0, 0);
    }
}
