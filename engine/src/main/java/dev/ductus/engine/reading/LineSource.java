package dev.ductus.engine.reading;

import dev.ductus.document.input.Deadline;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.ProjectionLayout;
import dev.ductus.layout.Sighting;
import dev.ductus.layout.TesseractLayout;
import dev.ductus.layout.TextRegion;
import dev.ductus.layout.View;
import dev.ductus.models.ParagraphModel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gets the lines of a view in the way that the settings ask for: by a line finder, or by a paragraph model's attention. */
final class LineSource {
    /** A quarter turn is tried if there is this much sideways writing for each unit of upright writing. */
    private static final double MUCH_SIDEWAYS = 0.6;
    /** Where sideways writing cannot be seen, it is tried below this legibility. */
    private static final double HARDLY_LEGIBLE = 0.7;

    private final Models models;
    private final ReadingOptions options;
    private final Deadline deadline;

    LineSource(Models models, ReadingOptions options, Deadline deadline) {
        this.models = models;
        this.options = options;
        this.deadline = deadline;
    }

    /** {@code like} is another view of the same page, whose scale will suit this one too. */
    Attempt attempt(View view, @Nullable Attempt like) throws IOException {
        deadline.check();
        if (models.recogniser() instanceof ParagraphModel model) {
            return attended(view, model);
        }
        Sighting sighting =
                switch (options.layout()) {
                    case "tesseract" -> new Sighting(TesseractLayout.find(view.image()));
                    case "projection" -> new Sighting(ProjectionLayout.find(view.image()));
                    default ->
                        like == null
                                ? models.finder().find(view.image())
                                : models.finder()
                                        .findAt(view.image(), like.sighting().scale());
                };
        checkCount(sighting.pieces().size());
        List<List<CutLine>> regions = models.arrange(sighting.pieces()).stream()
                .map(region -> region.stream()
                        .map(trace -> new CutLine(view, trace, models))
                        .toList())
                .toList();
        return new Attempt(view, sighting, regions, models);
    }

    boolean mayBeSideways(Attempt upright) {
        boolean blind = models.recogniser() instanceof ParagraphModel
                || !options.layout().equals("neural");
        return blind
                ? upright.legibility() < HARDLY_LEGIBLE
                : upright.sighting().sidewaysLength()
                        > MUCH_SIDEWAYS * upright.sighting().uprightLength();
    }

    private Attempt attended(View view, ParagraphModel model) throws IOException {
        List<List<CutLine>> regions = new ArrayList<>();
        List<LineTrace> traces = new ArrayList<>();
        for (TextRegion region : TextRegion.of(model, view.image(), deadline)) {
            List<CutLine> lines = region.lines(options.maxLines(), deadline).stream()
                    .map(line -> new CutLine(view, region.trace(line), models, () -> region.read(line)))
                    .toList();
            regions.add(lines);
            lines.forEach(line -> traces.add(line.trace()));
            checkCount(traces.size());
        }
        return new Attempt(view, new Sighting(traces), regions, models);
    }

    private void checkCount(int lines) throws IOException {
        if (lines > options.maxLines()) {
            throw new IOException(lines + " lines is above the limit of " + options.maxLines() + " (max-lines)");
        }
    }
}
