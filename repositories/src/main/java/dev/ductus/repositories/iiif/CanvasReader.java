package dev.ductus.repositories.iiif;

import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Region;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.Pages;
import dev.ductus.document.image.GreyImage;
import dev.ductus.repositories.web.Fetcher;
import dev.ductus.repositories.web.ImageLoader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Reads a canvas's images, and gives the text in the canvas's own frame. Safe for several threads. */
public record CanvasReader(ImageLoader loader) {
    /** A canvas with no image is a blank page. */
    public Page read(Canvas canvas) throws IOException {
        List<Page> pages = new ArrayList<>();
        List<Region> regions = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        for (Canvas.Painting painting : canvas.paintings()) {
            try {
                Page page = read(painting);
                pages.add(page);
                regions.addAll(withoutRepeats(Pages.regionsOn(page, painting.place()), regions));
                problems.addAll(page.problems());
            } catch (UnreadableException e) {
                problems.add(String.valueOf(e.getMessage()));
            }
        }
        if (pages.isEmpty() && !problems.isEmpty()) {
            throw new IOException(String.join("; ", problems));
        }
        Page first = pages.isEmpty()
                ? new Page(1, Page.Origin.RECOGNISED, 1, 1, 0, 0, 0, "", List.of(), List.of())
                : pages.get(0);
        Page whole = Pages.inFrame(first, canvas.frame().width(), canvas.frame().height(), regions);
        return Pages.withNumber(Pages.withProblems(whole, problems), canvas.number());
    }

    /** The regions without the lines that an earlier image shows too, as a photograph in another light does. */
    private static List<Region> withoutRepeats(List<Region> regions, List<Region> earlier) {
        List<Box> taken = earlier.stream()
                .flatMap(region -> region.lines().stream())
                .map(Line::box)
                .toList();
        Predicate<Line> isNew = line -> taken.stream().noneMatch(box -> box.intersectionOverUnion(line.box()) > 0.5);
        return regions.stream()
                .filter(region -> region.lines().stream().anyMatch(isNew))
                .map(region -> region.lines().stream().allMatch(isNew)
                        ? region
                        : new Region(region.lines().stream().filter(isNew).toList()))
                .toList();
    }

    private Page read(Canvas.Painting painting) throws IOException {
        if (!painting.service().exists()) {
            Page page = readPlain(painting);
            return painting.crop().equals(Crop.NONE)
                            && page.width() < 0.9 * painting.statedWidth()
                            && ServiceReader.isTooCoarse(page)
                    ? Pages.withProblem(
                            page,
                            "its image came " + page.width() + " pixels wide, where the manifest says "
                                    + painting.statedWidth())
                    : page;
        }
        try {
            return new ServiceReader(loader, painting.service().id()).read(painting.crop());
        } catch (UnreadableException ofService) {
            if (painting.address().isEmpty() || Fetcher.wasBusy(ofService)) {
                throw ofService;
            }
            Page page;
            try {
                page = readPlain(painting);
            } catch (UnreadableException ofImage) {
                throw ofService;
            }
            return page.width()
                            >= Math.max(
                                    painting.place().width(), painting.service().number("width"))
                    ? page
                    : Pages.withProblem(
                            page,
                            "its image service failed, so a picture of only " + page.width()
                                    + " pixels across was read: " + ofService.getMessage());
        }
    }

    private Page readPlain(Canvas.Painting painting) throws IOException {
        if (painting.crop().equals(Crop.NONE)) {
            return loader.read(painting.address());
        }
        GreyImage whole = loader.picture(painting.address());
        return loader.read(whole.cropped(painting.crop().of(whole.width(), whole.height())));
    }
}
