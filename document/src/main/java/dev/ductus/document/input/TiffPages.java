package dev.ductus.document.input;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The pages of a TIFF. Masks, thumbnails and a pyramid's lower levels are not pages. */
final class TiffPages {
    private static final int REDUCED = 1;
    private static final int MASK = 4;
    /** An image that is marked as reduced and is no larger than this is a thumbnail, whatever it shows. */
    private static final int THUMBNAIL_SIDE = 256;
    /** A reduced copy is smaller than its original by at least this factor. */
    private static final double MIN_REDUCTION = 1.2;

    private static final int COMPARED_SIDE = 48;
    /** The photometric interpretations above this are those of a camera's raw data. */
    private static final int LAST_COLOUR_SPACE = 10;

    /** Every pixel of a strip must be unpacked anyway, so shrinking saves little but memory, and a second decoding is dear. */
    private static final double LEAST_PIXELS = 12e6;

    private static final double LEAST_PIXELS_FROM_PYRAMID = 2e6;

    private final Path file;
    private final InputOptions options;
    private final TiffDirectories directories;
    private final List<Image> pages = new ArrayList<>();
    /** The lower levels of each page that has a pyramid. */
    private final Map<Image, List<Image>> levels = new HashMap<>();

    /** A directory and its image's size, which is 0 if the directory is damaged. */
    private record Image(TiffDirectories.Link link, double width, double height, int type, boolean tiled) {
        boolean is(int flag) {
            return (type & flag) != 0;
        }
    }

    TiffPages(Path file, InputOptions options) throws IOException {
        this.file = file;
        this.options = options;
        directories = new TiffDirectories(file);
        List<Image> all = directories.chain().stream().map(this::finest).toList();
        for (Image image : all) {
            Image before = pages.isEmpty() ? null : pages.get(pages.size() - 1);
            if (before != null && isReducedCopy(before, image)) {
                pages.set(pages.size() - 1, image);
            } else if (!image.is(MASK) && before != null && isReducedCopy(image, before)) {
                addLevel(before, image);
            } else if (!image.is(MASK)) {
                pages.add(image);
            }
        }
        if (pages.isEmpty()) {
            pages.add(all.stream().findFirst().orElseThrow(() -> new IOException("the TIFF holds no page")));
        }
    }

    int count() {
        return pages.size();
    }

    DisplayMetadata displayMetadata(int number) throws IOException {
        return DisplayMetadata.of(directories.tags(pages.get(number - 1).link()));
    }

    /** A page in grey, from the smallest level of its pyramid that the reduction allows. */
    ReducedImage grey(int number, Reduction reduction, List<String> problems) throws IOException {
        Image page = pages.get(number - 1);
        int factor = reduction.factor(page.width(), page.height(), LEAST_PIXELS_FROM_PYRAMID);
        Optional<Image> level = levels.getOrDefault(page, List.of()).stream()
                .filter(lower -> Math.round(page.width() / lower.width()) <= factor)
                .min(Comparator.comparingDouble(Image::width));
        if (level.isPresent()) {
            options.checkSize(page.width(), page.height());
            try {
                List<String> damage = new ArrayList<>();
                GreyImage grey = decoder(level.get()).grey(1, damage);
                if (damage.isEmpty()) {
                    return new ReducedImage(grey, (int) page.width(), (int) page.height());
                }
            } catch (IOException | RuntimeException damagedLevel) {
                // The page's own pixels may be whole.
            }
        }
        GreyImage grey = decoder(page).grey(reduction.factor(page.width(), page.height(), LEAST_PIXELS), problems);
        return new ReducedImage(grey, (int) page.width(), (int) page.height());
    }

    BufferedImage stored(int number, List<String> problems) throws IOException {
        return decoder(pages.get(number - 1)).stored(1, problems);
    }

    private TiffImage decoder(Image image) throws IOException {
        return new TiffImage(file, directories, image.link(), options);
    }

    /** The largest image among a directory and those below it. */
    private Image finest(TiffDirectories.Link link) {
        Image finest = new Image(link, 0, 0, 0, false);
        try {
            finest = describe(link, directories.tags(link));
            for (TiffDirectories.Link below : directories.below(link)) {
                Directory tags = directories.tags(below);
                Image image = describe(below, tags);
                if (image.width() > finest.width()
                        && !image.is(MASK)
                        && TiffTags.number(tags, TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 0) <= LAST_COLOUR_SPACE) {
                    finest = image;
                } else if (image.is(REDUCED) && !image.is(MASK) && hasProportionsOf(image, finest)) {
                    addLevel(finest, image);
                }
            }
            return finest;
        } catch (IOException | RuntimeException e) {
            // The directory counts as a page, and reading that page reports any fault of its own.
            return finest;
        }
    }

    private static Image describe(TiffDirectories.Link link, Directory tags) {
        int type = (int) TiffTags.number(tags, TIFF.TAG_SUBFILE_TYPE, 0)
                | (TiffTags.number(tags, TIFF.TAG_OLD_SUBFILE_TYPE, 0) == 2 ? REDUCED : 0);
        return new Image(
                link,
                TiffTags.number(tags, TIFF.TAG_IMAGE_WIDTH, 0),
                TiffTags.number(tags, TIFF.TAG_IMAGE_HEIGHT, 0),
                type,
                tags.getEntryById(TIFF.TAG_TILE_WIDTH) != null);
    }

    /** The pixels decide, since some programs mark whole pages as reduced and others do not mark a pyramid's levels. */
    private boolean isReducedCopy(Image small, Image large) {
        double factor = large.width() / small.width();
        if (!(factor >= MIN_REDUCTION && Double.isFinite(factor)) || large.is(MASK)) {
            return false;
        } else if (small.is(REDUCED) && Math.max(small.width(), small.height()) <= THUMBNAIL_SIDE) {
            return true;
        }
        try {
            // Comparing would decode the whole master, which a plain pyramid of tiles is there to spare.
            boolean pyramid = small.tiled() && large.tiled() && small.is(REDUCED) && !large.is(REDUCED);
            return hasProportionsOf(small, large) && (pyramid || showTheSame(small, large));
        } catch (IOException | RuntimeException e) {
            // In doubt, both are pages.
            return false;
        }
    }

    private static boolean hasProportionsOf(Image small, Image large) {
        double factor = large.width() / small.width();
        double rounding = 1.5 * (1 + small.height() / small.width());
        return factor >= MIN_REDUCTION && Math.abs(large.height() / factor - small.height()) <= rounding;
    }

    private void addLevel(Image page, Image level) {
        levels.computeIfAbsent(page, first -> new ArrayList<>()).add(level);
    }

    private boolean showTheSame(Image small, Image large) throws IOException {
        // Each compared cell averages several pixels even of the smaller image, whose own scaling is unknown.
        int width = (int) Math.max(2, Math.min(COMPARED_SIDE, small.width() / 4));
        int height = (int) Math.max(2, Math.min(COMPARED_SIDE, small.height() / 4));
        GreyImage one = sketch(small).resized(width, height);
        GreyImage other = sketch(large).resized(width, height);
        double paper = one.histogram().quantile(0.5);
        double marks = 0;
        double differences = 0;
        for (int i = 0; i < width * height; i++) {
            marks += Math.pow(one.at(i % width, i / width) - paper, 2);
            differences += Math.pow(one.at(i % width, i / width) - other.at(i % width, i / width), 2);
        }
        return differences <= 0.15 * marks + 2.0 * width * height;
    }

    private GreyImage sketch(Image image) throws IOException {
        return GreyConversion.of(decoder(image)
                .stored((int) Math.max(1, Math.min(image.width(), image.height()) / 1000), new ArrayList<>()));
    }
}
