package dev.ductus.layout.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.document.Box;
import dev.ductus.layout.InkBlocks;
import dev.ductus.models.finder.SurveyMaps;
import dev.ductus.models.runtime.Tensor;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The maps are drawn by hand, on a page of 40 by 40 cells of 10 pixels. */
class PageSurveyTest {
    private static final int SIDE = 40;
    private static final int DIRECTIONS = 24;
    private static final Box BODY = new Box(8, 0, 32, 30);
    private static final Box MARGIN = new Box(1, 10, 2, 10);

    private final float[] values = new float[(3 + 2 * DIRECTIONS) * SIDE * SIDE];

    @Test
    void aBlankPageIsOneUprightPassage() {
        assertThat(survey(true).body().poses()).containsExactly(Pose.UPRIGHT);
        assertThat(survey(true).others()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0,false,false", "180,false,true", "270,true,false", "135,true,true"})
    void theBodyHasThePoseOfItsCells(int degrees, boolean mirrored, boolean negative) {
        draw(BODY, new Pose(degrees, mirrored, negative), 20);

        assertThat(survey(true).body().poses()).singleElement().satisfies(pose -> {
            assertThat(pose.degrees()).isCloseTo(degrees, within(0.01));
            assertThat(List.of(pose.mirrored(), pose.negative())).containsExactly(mirrored, negative);
        });
        assertThat(survey(false).body().poses()).containsExactly(Pose.UPRIGHT);
    }

    @Test
    void aFewLinesThatAreNotUprightAreTriedEveryWay() {
        draw(new Box(0, 0, 30, 4), new Pose(180, false, false), 20);

        assertThat(survey(true).body().poses()).hasSize(4).doesNotHaveDuplicates();
    }

    @Test
    void aPassageTakesInTheRestOfItsLines() {
        draw(BODY, Pose.UPRIGHT, 10);
        draw(new Box(30, 10, 5, 2), new Pose(180, false, false), 10);

        assertThat(survey(true).others().get(0).area().x()).isLessThan(10 * BODY.x());
    }

    @Test
    void aNoteUpTheMarginIsOnePassageThoughItsMiddleIsMissedAndIsTriedBothWays() {
        draw(BODY, Pose.UPRIGHT, 20);
        draw(new Box(1, 2, 2, 6), new Pose(270, false, false), 20);
        draw(new Box(1, 20, 2, 8), new Pose(270, false, false), 20);

        assertThat(survey(true).others()).singleElement().satisfies(note -> {
            assertThat(note.poses()).extracting(Pose::degrees).containsExactly(270.0, 90.0);
            assertThat(note.area().height()).isGreaterThan(280);
        });
        assertThat(survey(false).others()).isEmpty();
    }

    @Test
    void smallWritingIsAPassageEvenWhereNoTurnsAreLookedFor() {
        draw(BODY, Pose.UPRIGHT, 30);
        draw(MARGIN, Pose.UPRIGHT, 8);

        assertThat(survey(false).hasSmallWriting()).isTrue();
        assertThat(survey(false).others().get(0).lineHeight()).isCloseTo(8, within(0.01));
    }

    @Test
    void everyCuttingOfAScrapbookIsAPassage() {
        draw(new Box(0, 36, 40, 4), Pose.UPRIGHT, 2);
        for (int i = 0; i < 36; i++) {
            draw(new Box(i % 6 * 7, i / 6 * 6, 3, 1), new Pose(0, false, true), 2);
        }

        assertThat(survey(true).others()).hasSize(36);
    }

    @Test
    void showThroughBesidePlainWritingAndALoneCellAreNoPassages() {
        draw(BODY, Pose.UPRIGHT, 20);
        draw(MARGIN, new Pose(0, true, false), 20);
        draw(new Box(20, 36, 1, 1), new Pose(90, false, false), 20);

        assertThat(survey(true).others()).isEmpty();
    }

    private PageSurvey survey(boolean anyOrientation) {
        SurveyMaps maps = new SurveyMaps(new Tensor(values, 1, 3 + 2 * DIRECTIONS, SIDE, SIDE), 1);
        return PageSurvey.of(InkBlocks.page(10 * SIDE, 10 * SIDE), maps, anyOrientation);
    }

    private void draw(Box cells, Pose pose, double lineHeight) {
        int channel = 3 + (int) (pose.degrees() * DIRECTIONS / 360) + (pose.mirrored() ? DIRECTIONS : 0);
        for (int row = cells.y(); row < cells.bottom(); row++) {
            for (int cell = row * SIDE + cells.x(); cell < row * SIDE + cells.right(); cell++) {
                for (int map = 3; map < 3 + 2 * DIRECTIONS; map++) {
                    values[map * SIDE * SIDE + cell] = 0;
                }
                values[cell] = 5;
                values[SIDE * SIDE + cell] = pose.negative() ? 5 : -5;
                values[2 * SIDE * SIDE + cell] = (float) Math.log(lineHeight);
                values[channel * SIDE * SIDE + cell] = 20;
            }
        }
    }
}
