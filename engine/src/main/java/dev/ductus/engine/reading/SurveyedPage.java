package dev.ductus.engine.reading;

import dev.ductus.document.image.GreyImage;
import dev.ductus.engine.models.Models;
import dev.ductus.engine.result.TimedStage;
import dev.ductus.engine.segmentation.LineSegmenter;
import dev.ductus.engine.segmentation.Segmentation;
import dev.ductus.layout.detect.Comb;
import dev.ductus.layout.detect.Descreener;
import dev.ductus.layout.detect.Despeckler;
import dev.ductus.layout.detect.FormDropout;
import dev.ductus.layout.detect.GridRemover;
import dev.ductus.layout.survey.PageSurvey;
import dev.ductus.layout.survey.Passage;
import dev.ductus.layout.survey.Pose;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The result of the survey stage.
 *
 * @param image the page without its screen, speckle, form and printed grid
 */
record SurveyedPage(GreyImage image, List<Comb> combs, PageSurvey survey) {
    static SurveyedPage of(GreyImage scan, Models models, boolean anyOrientation) {
        return TimedStage.LAYOUT.timed(() -> {
            FormDropout form = FormDropout.of(Despeckler.clean(Descreener.smooth(scan)));
            GreyImage image = GridRemover.remove(form.page());
            return new SurveyedPage(
                    image, form.combs(), PageSurvey.of(image, models.survey().run(image), anyOrientation));
        });
    }

    FoundLines findLines(LineSegmenter segmenter) throws IOException {
        Passage body = survey.body();
        Segmentation displayed = segment(body, List.of(Pose.UPRIGHT), segmenter).get(0);
        List<Pose> turned = body.poses().stream()
                .filter(pose -> !pose.equals(Pose.UPRIGHT))
                .distinct()
                .toList();
        List<List<Segmentation>> others = new ArrayList<>();
        for (Passage other : survey.others()) {
            others.add(segment(other, other.poses(), segmenter));
        }
        return new FoundLines(displayed, segment(body, turned, segmenter), others);
    }

    private List<Segmentation> segment(Passage passage, List<Pose> poses, LineSegmenter segmenter) throws IOException {
        List<Segmentation> found = new ArrayList<>();
        for (Pose pose : poses) {
            found.add(TimedStage.LAYOUT.timed(() -> segmenter.segment(passage.in(pose, image))));
        }
        return found;
    }
}
