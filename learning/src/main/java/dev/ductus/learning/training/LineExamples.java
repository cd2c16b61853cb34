package dev.ductus.learning.training;

import dev.ductus.document.Point;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.load.PageSources;
import dev.ductus.engine.models.Models;
import dev.ductus.engine.models.ReadingOptions;
import dev.ductus.engine.reading.LineFeatures;
import dev.ductus.engine.reading.LineFootprint;
import dev.ductus.engine.reading.PageReader;
import dev.ductus.engine.recognition.RecognisedLine;
import dev.ductus.engine.segmentation.SegmentedLine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Finds the lines of pages whose kinds are known, for fitting the classifier. Beside {@code NAME.png} lies
 * {@code NAME.kinds.png}, whose grey level at each place is the number of the kind that is there.
 */
public record LineExamples(Models models, ReadingOptions options, InputOptions input) {
    public static final String HEADER = "page\tkind\tshare\tturned\t" + String.join("\t", LineFeatures.NAMES);

    /** A row for each line: the commonest kind along it with its share, whether it was found in a turned view, and its features. */
    public List<String> of(Path page) throws IOException {
        String name = String.valueOf(page.getFileName()).replaceFirst("\\.png$", "");
        GreyImage kinds = image(page.resolveSibling(name + ".kinds.png"));
        List<String> rows = new ArrayList<>();
        for (Map.Entry<RecognisedLine, double[]> found : new PageReader(models, options, Deadline.never())
                .features(image(page))
                .entrySet()) {
            SegmentedLine line = found.getKey().line();
            List<Point> middle = LineFootprint.of(line).middle();
            Map.Entry<Integer, Long> commonest = Collections.max(
                    middle.stream()
                            .collect(Collectors.groupingBy(
                                    point -> kinds.at((int) Math.min(kinds.width() - 1, point.x()), (int)
                                            Math.min(kinds.height() - 1, point.y())),
                                    TreeMap::new,
                                    Collectors.counting()))
                            .entrySet(),
                    Map.Entry.comparingByValue());
            boolean turned = line.view().isMirrored()
                    || line.view().rotationDegrees() != 0
                    || line.view().slopeRadians() != 0;
            rows.add(name + "\t" + commonest.getKey() + "\t" + (float) commonest.getValue() / middle.size() + "\t"
                    + (turned ? 1 : 0) + "\t"
                    + Arrays.stream(found.getValue())
                            .mapToObj(value -> Float.toString((float) value))
                            .collect(Collectors.joining("\t")));
        }
        return rows;
    }

    private GreyImage image(Path file) throws IOException {
        try (PageSource source = PageSources.open(file, input)) {
            return source.scan(1).image();
        }
    }
}
