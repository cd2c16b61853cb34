package dev.ductus.cli.iiif;

import dev.ductus.cli.web.ImageLoader;
import dev.ductus.document.Page;
import dev.ductus.document.Region;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.Pages;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Reads a canvas's images, and gives the text in the canvas's own frame. Safe for several threads. */
public record CanvasReader(ImageLoader loader) {
    /** The longer side that is asked for first. An ordinary page then has more pixels to a letter than the recogniser takes. */
    private static final int FIRST_SIDE = 2000;

    /** The recogniser sees a character in this many pixels. It reads as well from three quarters of that. */
    private static final double PITCH = 12;

    private static final double MIN_PITCH = 9;

    public Page read(Canvas canvas) throws IOException {
        List<Page> pages = new ArrayList<>();
        List<Region> regions = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        List<Canvas.Painting> paintings = canvas.paintings();
        for (Canvas.Painting painting : paintings) {
            try {
                Page page = read(painting);
                pages.add(page);
                regions.addAll(Pages.regionsOn(page, painting.place()));
                problems.addAll(page.problems());
            } catch (UnreadableException e) {
                problems.add(String.valueOf(e.getMessage()));
            }
        }
        if (pages.isEmpty()) {
            throw new IOException(String.join("; ", problems));
        }
        Page first = pages.get(0);
        return new Page(
                canvas.number(),
                Page.Origin.RECOGNISED,
                canvas.frame().width(),
                canvas.frame().height(),
                0,
                first.rotationDegrees(),
                first.skewDegrees(),
                first.language(),
                regions,
                problems,
                first.provenance());
    }

    private Page read(Canvas.Painting painting) throws IOException {
        if (!painting.service().exists()) {
            return loader.read(painting.address());
        }
        try {
            String id = painting.service().id().replaceFirst("/(info\\.json)?$", "");
            return read(new ImageService(id, loader.with(id + "/info.json", Node::read)));
        } catch (UnreadableException ofService) {
            if (painting.address().isEmpty()) {
                throw ofService;
            }
            try {
                return loader.read(painting.address());
            } catch (UnreadableException ofImage) {
                throw ofService;
            }
        }
    }

    /** Asks again for more pixels only if the writing is too small in the first picture. */
    private Page read(ImageService service) throws IOException {
        if (service.width() == 0 || service.height() == 0) {
            throw new UnreadableException(service.id(), "its info.json gives no size");
        }
        Page page = readAny(service.addresses(
                (int) Math.ceil((double) FIRST_SIDE * service.width() / Math.max(service.width(), service.height()))));
        double pitch = pitch(page);
        if (pitch >= MIN_PITCH || page.width() >= service.maxWidth()) {
            return page;
        }
        try {
            return readAny(service.addresses((int) (page.width() * PITCH / pitch)));
        } catch (UnreadableException e) {
            return Pages.withProblems(
                    page,
                    Stream.concat(
                                    page.problems().stream(),
                                    Stream.of("its small writing was read from too few pixels: " + e.getMessage()))
                            .toList());
        }
    }

    private Page readAny(List<String> addresses) throws IOException {
        try {
            return loader.read(addresses.get(0));
        } catch (UnreadableException e) {
            if (addresses.size() == 1) {
                throw e;
            }
            return readAny(addresses.subList(1, addresses.size()));
        }
    }

    /** The pixels to a character in the page's smaller lines. Ink that gave no text may be writing of half the size wanted. */
    private static double pitch(Page page) {
        double[] pitches = page.lines().stream()
                .filter(line -> line.text().length() >= 10)
                .mapToDouble(line -> Math.hypot(line.box().width(), line.box().height())
                        / line.text().length())
                .sorted()
                .toArray();
        return pitches.length > 0
                ? Math.max(1, pitches[pitches.length / 4])
                : page.problems().isEmpty() ? PITCH : PITCH / 2;
    }
}
