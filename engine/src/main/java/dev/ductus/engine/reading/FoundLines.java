package dev.ductus.engine.reading;

import dev.ductus.engine.segmentation.Segmentation;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The result of the stage that finds lines.
 *
 * @param displayed the body as the page is displayed, so that a mistake of the survey costs only time
 * @param turned the body in each of its other poses
 * @param others each other passage in each of its poses
 */
record FoundLines(Segmentation displayed, List<Segmentation> turned, List<List<Segmentation>> others) {
    /** Every view but the displayed one. */
    Stream<Segmentation> views() {
        return Stream.concat(turned.stream(), others.stream().flatMap(List::stream));
    }

    /** Keeps one pose of each passage, beside the displayed view. */
    FoundLines narrowedTo(Function<List<Segmentation>, Segmentation> choice) {
        UnaryOperator<List<Segmentation>> one = poses -> poses.isEmpty() ? poses : List.of(choice.apply(poses));
        return new FoundLines(
                displayed, one.apply(turned), others.stream().map(one).toList());
    }
}
