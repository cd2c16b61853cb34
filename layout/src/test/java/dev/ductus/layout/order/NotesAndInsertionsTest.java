package dev.ductus.layout.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Point;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import dev.ductus.layout.DrawnStructure;
import dev.ductus.layout.PageStructure;
import dev.ductus.layout.Polygons;
import dev.ductus.models.finder.StructureMaps.Mark;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NotesAndInsertionsTest {
    private static final PageStructure MARGINS =
            DrawnStructure.EMPTY.with(Mark.GUTTER, 280, 300).with(Mark.GUTTER, 780, 800);
    private static final String FIRST = "we rode to the mill and\nfound the race was dry\nand came home.";
    private static final String SECOND = "The next day it rained\nand the wheel went round\nuntil the night came on";

    @Test
    void aNoteBesideASentenceFollowsTheBody() {
        assertThat(texts(MARGINS, line("see the", 150, 88), line("other book", 100, 112), line("not so", 800, 200)))
                .containsExactly(FIRST + "\n" + SECOND, "see the\nother book", "not so");
    }

    @Test
    void aNoteBesideTheStartOfAParagraphGoesBeforeIt() {
        assertThat(texts(MARGINS, line("Tuesday", 120, 200))).containsExactly(FIRST, "Tuesday", SECOND);
    }

    @Test
    void aDateInTheMarginStaysWithItsLine() {
        assertThat(texts(MARGINS, line("May 4", 150, 100)))
                .singleElement()
                .asString()
                .contains("May 4\nfound the");
    }

    @Test
    void anInsertionJoinsItsLineWhereItBegins() {
        List<Region> regions = ordered(PageStructure.UNKNOWN, line("old mill", 470, 78));

        Line line = regions.get(0).lines().get(1);
        assertThat(line.text()).isEqualTo("found the old mill race was dry");
        assertThat(line.words())
                .allMatch(word -> Polygons.shape(line.outline())
                        .contains(word.box().x() + 1, word.box().y() + 1));
        assertThat(regions.get(0).lines()).hasSize(6);
    }

    @Property(seed = "1", tries = 100)
    void noWordIsLostOrRepeated(@ForAll long seed) {
        Random random = new Random(seed);
        Line[] scraps = IntStream.range(0, random.nextInt(14))
                .mapToObj(i -> line("scrap" + (char) ('a' + i), random.nextInt(900), random.nextInt(330)))
                .toArray(Line[]::new);
        PageStructure structure = random.nextBoolean() ? MARGINS : (mark, point) -> mark == Mark.GUTTER ? 0 : 1;

        assertThat(ordered(structure, scraps).stream()
                        .flatMap(region -> region.lines().stream())
                        .flatMap(line -> line.words().stream()))
                .containsExactlyInAnyOrderElementsOf(page(scraps).lines().stream()
                        .flatMap(line -> line.words().stream())
                        .toList());
    }

    private static List<String> texts(PageStructure structure, Line... added) {
        return ordered(structure, added).stream().map(Region::text).toList();
    }

    private static List<Region> ordered(PageStructure structure, Line... added) {
        return ReadingOrder.ofRecognised(List.of(page(added)), structure, 0, false);
    }

    /** Two paragraphs and the added lines, read across. */
    private static Region page(Line... added) {
        List<String> texts = (FIRST + "\n" + SECOND).lines().toList();
        return new Region(Stream.concat(
                        IntStream.range(0, texts.size()).mapToObj(i -> line(texts.get(i), 300, 50 + 50 * i)),
                        Stream.of(added))
                .sorted(Comparator.comparingDouble(
                                (Line line) -> line.baseline().get(0).y())
                        .thenComparingInt(line -> line.box().x()))
                .toList());
    }

    /** Characters are 20 pixels wide, and 16 in the left margin. */
    private static Line line(String text, int left, int row) {
        int pitch = left < 300 ? 16 : 20;
        List<Word> words = new ArrayList<>();
        int x = left;
        for (String word : text.split(" ", -1)) {
            words.add(new Word(word, new Box(x, row - 20, pitch * word.length(), 24), 1, List.of()));
            x += pitch * (word.length() + 1);
        }
        Box box = new Box(left, row - 20, x - pitch - left, 24);
        return new Line(words, List.of(new Point(left, row), new Point(box.right(), row)), box.corners());
    }
}
