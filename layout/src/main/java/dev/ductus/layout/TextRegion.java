package dev.ductus.layout;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.Deadline;
import dev.ductus.models.AttendedLine;
import dev.ductus.models.AttentionGrid;
import dev.ductus.models.ParagraphModel;
import dev.ductus.models.StripGeometry;
import dev.ductus.models.Survey;
import dev.ductus.models.decode.Emissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A part of a page that a {@link ParagraphModel} has encoded, at the scale that suits the size of its writing. */
public final class TextRegion {
    private static final double FIRST_LOOK_PIXELS = 0.7e6;
    /** About 60 lines of 130 characters; it bounds the network's memory. */
    private static final double MOST_PIXELS = 4e6;

    private static final double MOST_ENLARGEMENT = 4;
    /** As a logarithm. The network is trained to cope with about twice this. */
    private static final double SIZE_TOLERANCE = 0.07;

    private static final int MOST_LOOKS = 4;
    private static final double CLOSER_LOOK = 2.5;

    private final ParagraphModel model;
    private final Box area;
    private final double across;
    private final double down;
    private final GreyImage image;
    private final ParagraphModel.Encoded encoded;

    private TextRegion(ParagraphModel model, GreyImage page, Box area, double wider, double taller) {
        this.model = model;
        this.area = area;
        double limit = Math.min(1, Math.sqrt(MOST_PIXELS / (wider * area.width() * taller * area.height())));
        int width = (int) Math.max(1, Math.round(limit * Math.min(MOST_ENLARGEMENT, wider) * area.width()));
        int height = (int) Math.max(1, Math.round(limit * Math.min(MOST_ENLARGEMENT, taller) * area.height()));
        across = (double) width / area.width();
        down = (double) height / area.height();
        boolean whole = area.width() == page.width() && area.height() == page.height();
        image = (whole ? page : page.cropped(area)).resized(width, height);
        encoded = model.look(image);
    }

    /** The regions of a page in reading order: the whole of it, unless it has columns. No line is looked for. */
    public static List<TextRegion> of(ParagraphModel model, GreyImage page, Deadline deadline) {
        double scale = Math.min(1, Math.sqrt(FIRST_LOOK_PIXELS / page.width() / page.height()));
        Box all = new Box(0, 0, page.width(), page.height());
        TextRegion whole = new TextRegion(model, page, all, scale, scale);
        if (scale < 1 && whole.isBlank()) {
            // Writing may be too small to show at first.
            double closer = Math.min(1, scale * CLOSER_LOOK);
            whole = new TextRegion(model, page, all, closer, closer);
        }
        whole = whole.fitted(page, deadline);
        List<Box> parts = TextAreas.of(whole.image, whole.encoded.survey());
        if (parts.size() == 1) {
            return List.of(whole);
        }
        List<TextRegion> regions = new ArrayList<>();
        for (Box part : parts) {
            deadline.check();
            regions.add(whole.rescaled(page, part).fitted(page, deadline));
        }
        return regions;
    }

    /** In reading order. It stops once it has more than {@code most}. */
    public List<AttendedLine> lines(int most, Deadline deadline) {
        return encoded.lines(most, deadline);
    }

    public Emissions read(AttendedLine line) {
        return encoded.read(line);
    }

    /** The line on the page, sized so that the frames of its strip are those that {@link #read} gives. */
    public LineTrace trace(AttendedLine line) {
        StripGeometry geometry = model.rules().geometry();
        double inset = geometry.margin() / model.grid().placeColumns();
        double[] levels = line.levels();
        List<Point> baseline = new ArrayList<>();
        for (int i = -1, last = levels.length - 1; i <= levels.length; i++) {
            // The attention moves in whole rows, which a baseline does not.
            double level = IntStream.rangeClosed(i - 2, i + 2)
                    .mapToDouble(near -> levels[Math.max(0, Math.min(last, near))])
                    .average()
                    .orElseThrow();
            double column = i < 0 ? inset : i > last ? levels.length - inset : i + 0.5;
            if (i < 0 || i > last || (i % 2 == 1 && i < last)) {
                baseline.add(toPage(line.left() + column, level + 0.5));
            }
        }
        LineTrace trace = new LineTrace(baseline, geometry.lineHeight() / down, geometry.pitch() / across);
        return trace.sized(trace.height(), trace.pitch() / Math.cos(trace.angle()));
    }

    /** The point of the page at a column and row of the attention's places. */
    public Point toPage(double column, double row) {
        AttentionGrid grid = model.grid();
        return new Point(area.x() + column * grid.placeColumns() / across, area.y() + row * grid.placeRows() / down);
    }

    private boolean isBlank() {
        return encoded.survey().lineHeight(all()) == 0;
    }

    private Box all() {
        return new Box(0, 0, image.width(), image.height());
    }

    private TextRegion fitted(GreyImage page, Deadline deadline) {
        TextRegion region = this;
        for (int look = 1; look < MOST_LOOKS && region.misfit() > SIZE_TOLERANCE * look; look++) {
            deadline.check();
            region = region.rescaled(page, region.all());
        }
        return region;
    }

    private double misfit() {
        Point change = change(all());
        return Math.max(Math.abs(Math.log(change.x())), Math.abs(Math.log(change.y())));
    }

    /** The factors across and down that would bring the writing of a part of the image to the best size. */
    private Point change(Box part) {
        Survey survey = encoded.survey();
        StripGeometry best = model.rules().geometry();
        double height = survey.lineHeight(part);
        return height == 0 ? new Point(1, 1) : new Point(best.pitch() / survey.pitch(part), best.lineHeight() / height);
    }

    private TextRegion rescaled(GreyImage page, Box part) {
        Box onPage = Box.around(part.corners().stream()
                .map(corner -> new Point(
                        Math.min(area.right(), area.x() + corner.x() / across),
                        Math.min(area.bottom(), area.y() + corner.y() / down)))
                .toList());
        Point change = change(part);
        return new TextRegion(
                model, page, onPage.clippedTo(page.width(), page.height()), across * change.x(), down * change.y());
    }
}
