package dev.ductus.layout.strip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import dev.ductus.layout.InkBlocks;
import dev.ductus.layout.LineTrace;
import dev.ductus.models.recogniser.StripGeometry;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class StripTest {
    private static final StripGeometry GEOMETRY = new StripGeometry(40, 26, 32, 11, 11, false);

    @Property(seed = "1", tries = 60)
    void inkInAStripMapsBackToItsPlaceOnThePage(
            @ForAll @DoubleRange(min = -3, max = 3) double angle,
            @ForAll @DoubleRange(min = 20, max = 70) double height) {
        LineTrace level = new LineTrace(
                        List.of(new Point(-100, 0), new Point(0, 4), new Point(100, 0)), height, height / 2)
                .rotated(angle);
        LineTrace line = new LineTrace(
                level.baseline().stream()
                        .map(p -> new Point(p.x() + 150, p.y() + 150))
                        .toList(),
                height,
                height / 2);
        Point dot = line.baseline().get(1);
        Strip strip = new Strip(
                InkBlocks.page(300, 300, new Box((int) dot.x() - 3, (int) dot.y() - 3, 7, 7)), line, GEOMETRY);

        List<Point> inked = IntStream.range(0, strip.ink().length)
                .filter(i -> strip.ink()[i] > 0.5)
                .mapToObj(i -> strip.toView(i % strip.columns() + 0.5, Math.floorDiv(i, strip.columns()) + 0.5))
                .toList();

        assertThat(inked).isNotEmpty().allMatch(point -> point.distanceTo(dot) < 8);
        assertThat(strip.toView(GEOMETRY.margin(), GEOMETRY.baselineRow()).distanceTo(line.start()))
                .isLessThan(1e-6);
    }

    @Test
    void aStripFromTheRightIsTheMirrorImageAndStillLeadsBackToThePage() {
        GreyImage page = InkBlocks.page(200, 90, new Box(22, 38, 10, 12), new Box(80, 30, 30, 26));
        LineTrace line = new LineTrace(List.of(new Point(20, 50), new Point(110, 50)), 32, 11);
        Strip strip = new Strip(page, line, GEOMETRY.running(true));

        float[] plain = new Strip(page, line, GEOMETRY).ink();
        float[] mirrored = new float[plain.length];
        for (int i = 0; i < plain.length; i++) {
            mirrored[i] = plain[i + strip.columns() - 1 - 2 * (i % strip.columns())];
        }
        assertThat(strip.ink()).containsExactly(mirrored, within(1e-4f));
        assertThat(strip.toView(GEOMETRY.margin(), GEOMETRY.baselineRow())).isEqualTo(line.end());
    }

    @Test
    void whatLiesOffThePageIsPaper() {
        Strip strip = new Strip(
                InkBlocks.page(50, 10), new LineTrace(List.of(new Point(-40, 5), new Point(90, 5)), 32, 11), GEOMETRY);

        assertThat(strip.toImage().histogram().quantile(0)).isEqualTo(255);
    }
}
