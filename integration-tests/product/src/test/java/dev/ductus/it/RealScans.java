package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Page;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.testing.Project;
import dev.ductus.learning.evaluation.Score;
import java.io.IOException;
import javax.imageio.ImageIO;

/** Scans of corpus/dev, for tests that turn, mirror or frame them. */
final class RealScans {
    private RealScans() {}

    /** The name is the group's and the page's, with no ending. */
    static GreyImage scan(String name) throws IOException {
        return GreyConversion.of(
                ImageIO.read(Project.shared("corpus/dev/" + name + ".jpg").toFile()));
    }

    /** The page has no problem, and its CER against the unchanged scan's reading is under a bound. */
    static void assertReadsLike(Page page, GreyImage unchanged, double maxErrorRate) throws IOException {
        assertThat(page.problems()).isEmpty();
        assertThat(Score.ofPage(Note.read(unchanged).text(), page.text())
                        .percent(Score.Figure.CER)
                        .orElseThrow())
                .isLessThan(maxErrorRate);
    }
}
