package dev.ductus.layout.paragraph;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.image.GreyImage;
import dev.ductus.layout.LineTrace;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.recogniser.StripGeometry;
import dev.ductus.models.recogniser.paragraph.AttendedLine;
import dev.ductus.models.recogniser.paragraph.AttentionGrid;
import dev.ductus.models.recogniser.paragraph.ParagraphModel;
import dev.ductus.models.recogniser.paragraph.TextSizeMap;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A part of a page that a {@link ParagraphModel} has encoded, at the scale that suits the size of its writing. */
public final class ParagraphRegion {
    private static final double FIRST_PASS_PIXELS = 0.7e6;
    /** The largest input, which bounds the network's memory: about 60 lines of 130 characters. */
    private static final double MAX_PIXELS = 4e6;

    private static final double MAX_ENLARGEMENT = 4;
    /**
     * How far the writing may be from the best size, as a logarithm. The network is trained to cope with about twice
     * this.
     */
    private static final double SIZE_TOLERANCE = 0.07;

    private static final int MAX_PASSES = 4;
    private static final double ZOOM_ON_EMPTY_PAGE = 2.5;

    private final ParagraphModel model;
    private final Box area;
    private final double across;
    private final double down;
    private final GreyImage image;
    private final ParagraphModel.EncodedRegion encoded;

    private ParagraphRegion(ParagraphModel model, GreyImage page, Box area, double wider, double taller) {
        this.model = model;
        this.area = area;
        double limit = Math.min(1, Math.sqrt(MAX_PIXELS / (wider * area.width() * taller * area.height())));
        int width = (int) Math.max(1, Math.round(limit * Math.min(MAX_ENLARGEMENT, wider) * area.width()));
        int height = (int) Math.max(1, Math.round(limit * Math.min(MAX_ENLARGEMENT, taller) * area.height()));
        across = (double) width / area.width();
        down = (double) height / area.height();
        boolean whole = area.width() == page.width() && area.height() == page.height();
        image = (whole ? page : page.cropped(area)).resized(width, height);
        encoded = model.encode(image);
    }

    /** The regions of a page in reading order: the whole of it, unless it has columns. No line is looked for. */
    public static List<ParagraphRegion> of(ParagraphModel model, GreyImage page, Deadline deadline) {
        return of(model, page, List.of(), deadline);
    }

    /** {@code columns} are the areas between the gutters that the line finder saw. With none, the model's own map of the writing decides. */
    public static List<ParagraphRegion> of(ParagraphModel model, GreyImage page, List<Box> columns, Deadline deadline) {
        double scale = Math.min(1, Math.sqrt(FIRST_PASS_PIXELS / page.width() / page.height()));
        Box all = new Box(0, 0, page.width(), page.height());
        ParagraphRegion whole = new ParagraphRegion(model, page, all, scale, scale);
        if (scale < 1 && whole.isBlank()) {
            // Writing may be too small to show at first.
            double closer = Math.min(1, scale * ZOOM_ON_EMPTY_PAGE);
            whole = new ParagraphRegion(model, page, all, closer, closer);
        }
        whole = whole.fitted(page, deadline);
        List<Box> parts = columns.isEmpty()
                ? TextAreas.of(whole.image, whole.encoded.textSizes())
                : columns.stream().map(whole::inImage).toList();
        if (parts.size() == 1) {
            return List.of(whole);
        }
        List<ParagraphRegion> regions = new ArrayList<>();
        for (Box part : parts) {
            deadline.check();
            regions.add(whole.rescaled(page, part).fitted(page, deadline));
        }
        return regions;
    }

    /**
     * Moves the attention down the region, and returns its lines in order. It stops once it has more than {@code
     * maxLines}.
     */
    public List<AttendedLine> findLines(int maxLines, Deadline deadline) {
        return encoded.findLines(maxLines, deadline);
    }

    public Emissions read(AttendedLine line) {
        return encoded.read(line);
    }

    /** The line's trace in the view, sized so that the frames of its strip are those that {@link #read} gives. */
    public LineTrace trace(AttendedLine line) {
        StripGeometry geometry = model.spec().geometry();
        double inset = geometry.margin() / model.grid().placeColumns();
        double[] levels = line.levels();
        List<Point> baseline = new ArrayList<>();
        for (int i = -1, last = levels.length - 1; i <= levels.length; i++) {
            // The attention moves in whole rows, so its positions are smoothed into a baseline.
            double level = IntStream.rangeClosed(i - 2, i + 2)
                    .mapToDouble(near -> levels[Math.max(0, Math.min(last, near))])
                    .average()
                    .orElseThrow();
            double column = i < 0 ? inset : i > last ? levels.length - inset : i + 0.5;
            if (i < 0 || i > last || (i % 2 == 1 && i < last)) {
                baseline.add(toView(line.left() + column, level + 0.5));
            }
        }
        LineTrace trace = new LineTrace(baseline, geometry.lineHeight() / down, geometry.pitch() / across);
        return trace.withSize(trace.height(), trace.pitch() / Math.cos(trace.angle()));
    }

    /** Maps a column and row of the attention's grid to the view. */
    public Point toView(double column, double row) {
        AttentionGrid grid = model.grid();
        return new Point(area.x() + column * grid.placeColumns() / across, area.y() + row * grid.placeRows() / down);
    }

    private Box inImage(Box onPage) {
        return Box.around(onPage.corners().stream()
                        .map(corner -> new Point((corner.x() - area.x()) * across, (corner.y() - area.y()) * down))
                        .toList())
                .clippedTo(image.width(), image.height());
    }

    private boolean isBlank() {
        return encoded.textSizes().lineHeight(all()) == 0;
    }

    private Box all() {
        return new Box(0, 0, image.width(), image.height());
    }

    private ParagraphRegion fitted(GreyImage page, Deadline deadline) {
        ParagraphRegion region = this;
        for (int pass = 1; pass < MAX_PASSES && region.misfit() > SIZE_TOLERANCE * pass; pass++) {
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
        TextSizeMap textSizes = encoded.textSizes();
        StripGeometry best = model.spec().geometry();
        double height = textSizes.lineHeight(part);
        return height == 0
                ? new Point(1, 1)
                : new Point(best.pitch() / textSizes.pitch(part), best.lineHeight() / height);
    }

    private ParagraphRegion rescaled(GreyImage page, Box part) {
        Box onPage = Box.around(part.corners().stream()
                .map(corner -> new Point(
                        Math.min(area.right(), area.x() + corner.x() / across),
                        Math.min(area.bottom(), area.y() + corner.y() / down)))
                .toList());
        Point change = change(part);
        return new ParagraphRegion(
                model, page, onPage.clippedTo(page.width(), page.height()), across * change.x(), down * change.y());
    }
}
