package dev.ductus.learning.evaluation;

import dev.ductus.document.Box;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Word;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.document.truth.TruthWord;
import dev.ductus.layout.truth.InkProfile;
import dev.ductus.learning.evaluation.Score.Figure;
import java.util.Comparator;
import java.util.List;

/** Scores word boxes against the word polygons of ground truth, where it has them. */
final class WordBoxes {
    private WordBoxes() {}

    /** Each true word is paired with the box that overlaps it most. Polygons are often loose, so ink is counted too. */
    static Score score(TruthPage truth, Page page, GreyImage image) {
        List<Box> boxes = page.words().stream().map(Word::box).toList();
        Score score = Score.NOTHING;
        for (TruthWord word :
                truth.lines().stream().flatMap(line -> line.words().stream()).toList()) {
            Box wanted = Box.around(word.outline());
            Box best = boxes.stream()
                    .max(Comparator.comparingDouble(wanted::intersectionOverUnion))
                    .orElse(new Box(0, 0, 0, 0));
            List<Point> ink = InkProfile.inkInside(image, word.outline());
            long covered = ink.stream()
                    .filter(p ->
                            p.x() >= best.x() && p.x() < best.right() && p.y() >= best.y() && p.y() < best.bottom())
                    .count();
            score = score.with(Figure.WORD_BOX_OVERLAP, wanted.intersectionOverUnion(best), 1)
                    .with(Figure.WORD_INK_COVERED, (double) covered, ink.size());
        }
        return score;
    }
}
