package dev.ductus.collection.correction;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.collection.MadeUpPages;
import dev.ductus.collection.store.StoredPage;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Region;
import dev.ductus.document.TableCell;
import dev.ductus.document.Word;
import dev.ductus.document.format.Pages;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CorrectionsTest {

    private static final Page PAGE = MadeUpPages.read("a", 1, 0);
    private static final Line SECOND = PAGE.lines().get(1);

    @Test
    void wordsThatWereNotTouchedKeepTheirBoxes() {
        List<Word> old = SECOND.words();
        Page page = corrected(SECOND, SECOND.text().replace(old.get(2).text(), "two words"));

        Line line = page.lines().get(1);
        assertThat(line.checked()).isTrue();
        assertThat(line.words())
                .map(Word::box)
                .startsWith(old.get(0).box(), old.get(1).box())
                .endsWith(old.get(3).box(), old.get(4).box(), old.get(5).box());
        assertThat(line.words()).allMatch(word -> word.confidence() == 1);
        assertThat(page.lines())
                .filteredOn(one -> !one.checked())
                .isSubsetOf(PAGE.lines())
                .hasSize(MadeUpPages.LINES - 1);
    }

    @Test
    void aLineIsRemovedAndAMissedOneIsAddedInItsOrder() {
        Corrections removed = Corrections.NONE.with(List.of(Correction.of(PAGE, SECOND, " ", "")));
        Page lacking = removed.appliedTo(PAGE);
        assertThat(lacking.lines()).hasSize(MadeUpPages.LINES - 1).doesNotContain(SECOND);

        Corrections added = Corrections.NONE.with(List.of(Correction.adding(lacking, SECOND.box(), "found by eye")));
        assertThat(added.appliedTo(lacking).lines().get(1).text()).isEqualTo("found by eye");
        assertThat(added.appliedTo(PAGE).lines())
                .as("a reading that finds the line")
                .hasSize(MadeUpPages.LINES);
        assertThat(removed.appliedTo(lacking))
                .as("a reading that lacks the false line")
                .isEqualTo(lacking);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void aCorrectionOutlivesAReadingWithOtherLinesAndPixels(int settings) {
        Corrections corrections =
                Corrections.NONE.with(List.of(Correction.of(PAGE, PAGE.lines().get(2), "as it was written", "")));

        String text = corrections.appliedTo(MadeUpPages.read("a", 1, settings)).text();

        assertThat(text)
                .containsOnlyOnce("as it was written")
                .doesNotContain(MadeUpPages.word("a", 1, 2, 0), MadeUpPages.word("a", 1, 2, 4));
        assertThat(text)
                .containsSubsequence(MadeUpPages.word("a", 1, 1, 4), "as it was", MadeUpPages.word("a", 1, 3, 0));
    }

    @Test
    void theRestOfALineThatIsReadLongerStays() {
        Page inHalves = MadeUpPages.read("a", 1, 2);
        Corrections corrections = Corrections.NONE.with(
                List.of(Correction.of(inHalves, inHalves.lines().get(0), "left half", "")));

        assertThat(corrections.appliedTo(PAGE).text()).startsWith("left half\n" + MadeUpPages.word("a", 1, 0, 3));
    }

    @Test
    void aTableKeepsItsCellsWhenARowGoes() {
        List<TableCell> cells = IntStream.range(0, MadeUpPages.LINES)
                .mapToObj(row -> new TableCell(row, 1))
                .toList();
        Page table = Pages.withRegions(PAGE, List.of(new Region(PAGE.lines(), cells)));

        Page page = Corrections.NONE
                .with(List.of(
                        Correction.of(table, SECOND, "", ""),
                        Correction.of(table, PAGE.lines().get(2), "third", "")))
                .appliedTo(table);

        assertThat(page.regions().get(0).rows())
                .hasSize(MadeUpPages.LINES - 1)
                .element(1)
                .isEqualTo(List.of("", "third"));
    }

    @Test
    void undoingBringsBackWhatWasThereAndReachesACopy() {
        Corrections both = Corrections.NONE.with(
                List.of(Correction.of(PAGE, SECOND, "first try", ""), Correction.of(PAGE, SECOND, "second try", "")));

        assertThat(both.withLastUndone().appliedTo(PAGE).text())
                .contains("first try")
                .doesNotContain("second try");
        assertThat(both.withLastUndone().withLastUndone().appliedTo(PAGE)).isEqualTo(PAGE);
        assertThat(both.withLastUndone().revision()).isGreaterThan(both.revision());
        assertThat(both.mergedWith(both.withLastUndone().history())).isEqualTo(both.withLastUndone());
    }

    @Test
    void aFileFromAnEarlierReadingGivesOnlyItsEdits() {
        Page edited = corrected(SECOND, "what a person typed");
        StoredPage later = new StoredPage(
                MadeUpPages.read("a", 1, 1),
                StoredPage.Kind.READ,
                "",
                new StoredPage(PAGE, StoredPage.Kind.READ, "").knownLines());

        assertThat(new EditedPage(edited, "a.xml", Set.of(), Set.of(), true).changesTo(later, Corrections.NONE))
                .map(correction -> correction.line().text())
                .containsExactly("what a person typed");
    }

    @Test
    void anotherPageWithTheSameLayoutIsNotTakenForThisOne() {
        assertThat(PageLikeness.isEditOf(corrected(SECOND, "typed"), MadeUpPages.read("a", 1, 1)))
                .isTrue();
        assertThat(PageLikeness.isEditOf(MadeUpPages.read("b", 1, 0), MadeUpPages.read("a", 1, 1)))
                .isFalse();
    }

    private static Page corrected(Line line, String text) {
        return Corrections.NONE
                .with(List.of(Correction.of(PAGE, line, text, "")))
                .appliedTo(PAGE);
    }
}
