package dev.ductus.engine.reading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.engine.models.ModelFiles;
import dev.ductus.engine.models.Models;
import dev.ductus.engine.reading.MadeUpLines.Made;
import dev.ductus.engine.recognition.RecognisedLine;
import dev.ductus.engine.segmentation.Segmentation;
import dev.ductus.layout.survey.Pose;
import dev.ductus.models.runtime.Device;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Each decision that can keep a found line out of the text, on lines whose readings are made up. */
class LeavingOutTest {
    private static final Pose UPSIDE_DOWN = new Pose(180, false, false);
    private static final Made BODY = new Made(100, "therivenrose", 0.95);
    private static Models models;

    private final MadeUpLines lines = new MadeUpLines(models.lineModel());

    @BeforeAll
    static void load() throws IOException {
        models = new Models(new ModelFiles("line", "", "", "", UTF_8), Device.CPU);
    }

    @AfterAll
    static void close() {
        models.close();
    }

    @Test
    void aPoseThatReadsWorseIsNotChosen() {
        Segmentation worse = lines.passage(Pose.UPRIGHT, new Made(100, "uaqmuaqm", 0.7));
        Segmentation better = lines.passage(UPSIDE_DOWN, new Made(500, "meadow", 0.95));

        assertThat(PassageReading.bestPose(List.of(worse, better), lines.recognised))
                .isSameAs(better);
    }

    @Test
    void aPassageThatIsIllegibleInEveryPoseIsKeptInTheSurveysPose() {
        Segmentation first = lines.passage(Pose.UPRIGHT, new Made(300, "uaqmuaqm", 0.52));
        Segmentation second = lines.passage(UPSIDE_DOWN, new Made(300, "mbanmban", 0.55));

        assertThat(PassageReading.bestPose(List.of(first, second), lines.recognised))
                .isSameAs(first);
        assertThat(merged(List.of(), first)).containsExactly(BODY.text(), "uaqmuaqm");
    }

    @Test
    void onlyAPassageWhoseLongestLinesGiveNoLettersIsNotReadFurther() {
        Segmentation weave = lines.passage(Pose.UPRIGHT, new Made(300, "//", 0.9), new Made(340, "m/", 0.9));
        Segmentation illegible = lines.passage(Pose.UPRIGHT, new Made(300, "uaqm", 0.51), new Made(340, "//", 0.9));

        assertThat(PassageReading.of(weave, lines.recognised).isTexture()).isTrue();
        assertThat(PassageReading.of(illegible, lines.recognised).isTexture()).isFalse();
    }

    @Test
    void aScrapOnInkOfItsOwnIsKept() {
        assertThat(merged(List.of(), lines.passage(Pose.UPRIGHT, new Made(300, "7", 0.9))))
                .containsExactly(BODY.text(), "7");
    }

    @Test
    void ofTwoReadingsOfTheSameInkTheBodysStaysUnlessTheOtherIsClearlyBetter() {
        assertThat(merged(List.of(), lines.passage(Pose.UPRIGHT, new Made(102, "theriverrose", 0.97))))
                .containsExactly(BODY.text());
        assertThat(merged(List.of(), lines.passage(Pose.UPRIGHT, new Made(102, "theriverroseagainatnight", 0.97))))
                .containsExactly("theriverroseagainatnight");
    }

    @Test
    void theDisplayedLinesGiveWayToAPageThatReadsClearlyBetterTurned() {
        assertThat(merged(List.of(lines.passage(UPSIDE_DOWN, new Made(100, "theriverroseagainatnight", 0.97)))))
                .containsExactly("theriverroseagainatnight");
    }

    @Test
    void aMirroredPassageOnAPlainPageIsShowThrough() {
        Segmentation back = lines.passage(new Pose(0, true, false), new Made(300, "theriverroseagainatnight", 0.97));

        assertThat(merged(List.of(), back)).containsExactly(BODY.text());
        assertThat(merged(List.of(back)))
                .as("faint, so it does not turn the page")
                .containsExactly(BODY.text());
    }

    @Test
    void aThousandMarksElsewhereChangeNothingForTheBodysLines() {
        Segmentation body = lines.passage(Pose.UPRIGHT, BODY);
        Segmentation weave = lines.passage(
                Pose.UPRIGHT,
                IntStream.range(0, 1000)
                        .mapToObj(i -> new Made(200 + i % 400, "m", 0.51))
                        .toArray(Made[]::new));
        RecognisedLine line = lines.recognised.get(body.lines().get(0));

        assertThat(LineFeatures.of(layout(body, List.of(), weave)).get(line))
                .isEqualTo(LineFeatures.of(layout(body, List.of())).get(line));
    }

    private List<String> merged(List<Segmentation> turned, Segmentation... others) {
        return layout(lines.passage(Pose.UPRIGHT, BODY), turned, others).lines().stream()
                .map(line -> line.emissions().greedyText())
                .toList();
    }

    private PageLayout layout(Segmentation displayed, List<Segmentation> turned, Segmentation... others) {
        return PageLayout.merge(
                new FoundLines(
                        displayed, turned, Stream.of(others).map(List::of).toList()),
                lines.recognised,
                false);
    }
}
