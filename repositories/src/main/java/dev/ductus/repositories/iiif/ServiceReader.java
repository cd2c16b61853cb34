package dev.ductus.repositories.iiif;

import dev.ductus.document.Box;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.Pages;
import dev.ductus.document.image.GreyImage;
import dev.ductus.repositories.web.Fetcher;
import dev.ductus.repositories.web.ImageLoader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Reads the image of a IIIF image service from as few pixels as will do. Safe for several threads. */
public final class ServiceReader {
    /** The longer side that is asked for first. An ordinary page then has more pixels to a letter than the recogniser takes. */
    private static final int FIRST_SIDE = 2000;

    /** The recogniser sees a character in this many pixels. It reads as well from three quarters of that. */
    private static final double PITCH = 12;

    private static final double MIN_PITCH = 9;

    private final ImageLoader loader;
    private final ImageService service;
    private final boolean degraded;

    /** Asks the service what it offers. */
    public ServiceReader(ImageLoader loader, String address) throws IOException {
        this.loader = loader;
        String id = address.replaceFirst("/(info\\.json)?$", "");
        ImageService asked = new ImageService(id, loader.with(id + "/info.json", Node::read));
        if (asked.width() == 0 || asked.height() == 0) {
            throw new UnreadableException(id, "its info.json gives no size");
        }
        degraded = asked.lowerTier().isPresent();
        service = new ImageService(asked.lowerTier().orElse(id), asked.info());
    }

    /** The whole image's page, in the pixels of its full size. */
    public Page read() throws IOException {
        Page page = read(Crop.NONE);
        return Pages.inFrame(
                page,
                service.width(),
                service.height(),
                Pages.regionsOn(page, new Box(0, 0, service.width(), service.height())));
    }

    /** Asks again for more pixels only if the writing is too small in the first picture. */
    Page read(Crop crop) throws IOException {
        Box part = crop.of(service.width(), service.height());
        double scale = Math.min(1, (double) FIRST_SIDE / Math.max(part.width(), part.height()));
        Page page = readAt(scale, part);
        if (isTooCoarse(page) && scale < 1 && hasPixels(page, scale, part) && page.width() < part.width()) {
            scale = Math.min(1, page.width() * PITCH / pitch(page) / part.width());
            try {
                page = readAt(scale, part);
            } catch (UnreadableException e) {
                return Pages.withProblem(page, "its small writing was read from too few pixels: " + e.getMessage());
            }
        }
        if (!hasPixels(page, scale, part)) {
            page = Pages.withProblem(
                    page,
                    "its image service gave " + page.width() + " pixels across, where reading needs "
                            + Math.round(scale * part.width()));
        }
        return degraded
                ? Pages.withProblem(
                        page, "its image service gives only a degraded copy without a login, and that was read")
                : page;
    }

    /** Whether a page's writing has fewer pixels than the recogniser needs. */
    static boolean isTooCoarse(Page page) {
        return pitch(page) < MIN_PITCH;
    }

    private static boolean hasPixels(Page page, double scale, Box part) {
        return page.width() >= MIN_PITCH / PITCH * scale * part.width();
    }

    /** Tries the whole image at the size, then tiles, and last whatever the service has. A busy server is asked for nothing else. */
    private Page readAt(double scale, Box part) throws IOException {
        int wanted = (int) Math.min(service.width(), Math.ceil(scale * service.width() - 1e-6));
        List<Source> sources = new ArrayList<>();
        service.whole(wanted).forEach(address -> sources.add(() -> read(address, part)));
        if (service.cutsTiles()) {
            sources.add(() -> read(stitched(service.tiling(wanted)), part));
        }
        service.largest().stream()
                .filter(address -> !service.whole(wanted).contains(address))
                .distinct()
                .forEach(address -> sources.add(() -> read(address, part)));
        Page best = null;
        UnreadableException first = null;
        for (Source source : sources) {
            try {
                Page page = source.read();
                if (hasPixels(page, scale, part)) {
                    return page;
                }
                best = best == null || page.width() > best.width() ? page : best;
            } catch (UnreadableException e) {
                if (Fetcher.wasBusy(e)) {
                    throw e;
                }
                first = first == null ? e : first;
            }
        }
        if (best == null) {
            throw Objects.requireNonNull(first);
        }
        return best;
    }

    private interface Source {
        Page read() throws IOException;
    }

    private Page read(String address, Box part) throws IOException {
        return part.width() == service.width() && part.height() == service.height()
                ? loader.read(address)
                : read(loader.picture(address), part);
    }

    private Page read(GreyImage whole, Box part) throws IOException {
        double scale = (double) whole.width() / service.width();
        return loader.read(whole.cropped(Box.around(part.corners().stream()
                .map(corner -> new Point(corner.x() * scale, corner.y() * scale))
                .toList())));
    }

    private GreyImage stitched(ImageService.Tiling tiling) throws IOException {
        loader.options().checkSize(tiling.width(), tiling.height());
        byte[] pixels = new byte[tiling.width() * tiling.height()];
        Arrays.fill(pixels, (byte) 255);
        for (ImageService.Tile tile : tiling.tiles()) {
            GreyImage picture = loader.picture(tile.address());
            byte[] own = picture.toBytes();
            // Servers round a tile's size either way, so it may be a pixel off.
            if (Math.abs(picture.width() - tile.width()) > 1) {
                throw new UnreadableException(tile.address(), "the tile has another size than was asked for");
            }
            for (int y = 0; y < Math.min(picture.height(), tiling.height() - tile.top()); y++) {
                System.arraycopy(
                        own,
                        y * picture.width(),
                        pixels,
                        (tile.top() + y) * tiling.width() + tile.left(),
                        Math.min(picture.width(), tile.width()));
            }
        }
        return new GreyImage(tiling.width(), tiling.height(), pixels);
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
