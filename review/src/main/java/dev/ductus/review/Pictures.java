package dev.ductus.review;

import dev.ductus.collection.volume.ScanFinder;
import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.FileKind;
import dev.ductus.document.input.ImageFile;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.input.Reduction;
import dev.ductus.document.input.Scan;
import dev.ductus.document.load.PageSources;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;

/** The pictures of pages, as JPEG. A few are kept, since a reader goes back and forth. Any number of threads may share one. */
final class Pictures {

    private static final int LONGEST_SIDE = 3200;
    private static final int THUMBNAIL_SIDE = 320;
    private static final int CUTTING_WIDTH = 900;
    private static final float QUALITY = 0.8f;
    private static final int KEPT_PAGES = 6;
    /** A JPEG up to this size is sent as it is, in colour. */
    private static final long MAX_ORIGINAL_BYTES = 6 << 20;
    /** Decoding a master takes much memory. */
    private static final int DECODERS = 2;

    private final ScanFinder scans;
    private final InputOptions options;
    private final Semaphore decoders = new Semaphore(DECODERS, true);
    private final Map<String, GreyImage> kept = Collections.synchronizedMap(new LinkedHashMap<>(KEPT_PAGES, 1, true) {
        @Override
        protected boolean removeEldestEntry(Map.Entry<String, GreyImage> eldest) {
            return size() > KEPT_PAGES;
        }
    });

    Pictures(ScanFinder scans, InputOptions options) {
        this.scans = scans;
        this.options = options;
    }

    byte[] whole(Shelf.Leaf leaf) throws IOException {
        Path file = scan(leaf);
        if (Files.size(file) <= MAX_ORIGINAL_BYTES && FileKind.of(file).equals(Optional.of(FileKind.JPEG))) {
            return Files.readAllBytes(file);
        }
        return grey(leaf).encode("jpeg", QUALITY);
    }

    byte[] thumbnail(Shelf.Leaf leaf) throws IOException {
        return grey(leaf).within(THUMBNAIL_SIDE).encode("jpeg", QUALITY);
    }

    /** A box of the page, which is given in the pixels of its reading. */
    byte[] cutting(Shelf.Leaf leaf, Box box) throws IOException {
        GreyImage page = grey(leaf);
        double across = (double) page.width() / Math.max(1, leaf.summary().width());
        double down = (double) page.height() / Math.max(1, leaf.summary().height());
        Box scaled = Box.around(box.corners().stream()
                .map(corner -> new Point(corner.x() * across, corner.y() * down))
                .toList());
        return page.cropped(scaled.clippedTo(page.width(), page.height()))
                .within(CUTTING_WIDTH)
                .encode("jpeg", QUALITY);
    }

    private Path scan(Shelf.Leaf leaf) throws IOException {
        try {
            return scans.find(leaf.chosen());
        } catch (UnreadableException e) {
            throw new HttpResponseException(
                    404,
                    "The scan " + leaf.result().scan().name()
                            + " was not found. Start the server with --scans and its folder.",
                    Map.of());
        }
    }

    private GreyImage grey(Shelf.Leaf leaf) throws IOException {
        GreyImage known = kept.get(leaf.id());
        if (known != null) {
            return known;
        }
        decoders.acquireUninterruptibly();
        try (PageSource source = PageSources.open(scan(leaf), options)) {
            // The content of a PDF's page lacks what is printed over its scan.
            Scan scan = source instanceof ImageFile
                    ? Objects.requireNonNull(source.content(leaf.number(), Reduction.ANY, Deadline.never())
                            .scan())
                    : source.scan(leaf.number());
            GreyImage image = scan.image().within(LONGEST_SIDE);
            kept.put(leaf.id(), image);
            return image;
        } finally {
            decoders.release();
        }
    }
}
