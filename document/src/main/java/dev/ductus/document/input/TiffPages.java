package dev.ductus.document.input;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.ductus.document.image.AlphaChannel;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import java.awt.image.BufferedImage;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;

/** The pages of a TIFF, each at its finest resolution. Masks, thumbnails and a pyramid's lower levels are not pages. */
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

    private static final Map<Integer, String> UNDECODABLE_COMPRESSIONS = Map.of(
            50000,
            "Zstandard",
            34925,
            "LZMA",
            50001,
            "WebP",
            50002,
            "JPEG XL",
            52546,
            "JPEG XL",
            34887,
            "LERC",
            34712,
            "JPEG 2000",
            33005,
            "JPEG 2000",
            34661,
            "JBIG");

    private final Path file;
    private final InputOptions options;
    private final TiffDirectories directories;
    private final List<Image> pages = new ArrayList<>();

    /** A directory and its image's size, which is 0 if the directory is damaged. */
    private record Image(TiffDirectories.Link link, double width, double height, int type) {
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
            } else if (!image.is(MASK) && (before == null || !isReducedCopy(image, before))) {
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

    /** Decodes a page with {@link StripTiffDecoder}; empty for a page that needs the general decoder. */
    Optional<GreyImage> plainGrey(int number) throws IOException {
        return new StripTiffDecoder(directories.tags(pages.get(number - 1).link())).decode(file, options);
    }

    BufferedImage stored(int number, List<String> problems) throws IOException {
        return decode(pages.get(number - 1).link(), 1, problems);
    }

    /** Decodes every {@code step}th row and column. */
    private BufferedImage decode(TiffDirectories.Link link, int step, List<String> problems) throws IOException {
        Directory tags = directories.tags(link);
        String compression = UNDECODABLE_COMPRESSIONS.get((int) TiffTags.number(tags, TIFF.TAG_COMPRESSION, 1));
        if (compression != null) {
            throw new UndecodableException(
                    "TIFF with " + compression + " compression", "vips copy IN OUT.tif[compression=lzw]");
        }
        ImageReader reader = ImageReaders.of(FileKind.TIFF);
        try (ImageInputStream in = directories.open(link)) {
            ImageReaders.watch(reader, problems);
            reader.setInput(in);
            options.checkSize(reader.getWidth(0), reader.getHeight(0));
            checkWhole(tags);
            ImageReadParam parameters = reader.getDefaultReadParam();
            parameters.setSourceSubsampling(step, step, 0, 0);
            BufferedImage image = reader.read(0, parameters);
            long[] extra = TiffTags.numbers(tags, TIFF.TAG_EXTRA_SAMPLES);
            return extra.length > 0 && extra[0] != 0 ? image : AlphaChannel.ignored(image);
        } finally {
            reader.dispose();
        }
    }

    /** Fails for a page whose pixels the file does not hold to their end, which the decoder would fill in black. */
    private void checkWhole(Directory tags) throws IOException {
        long[] offsets = TiffTags.numbers(tags, TIFF.TAG_STRIP_OFFSETS, TIFF.TAG_TILE_OFFSETS);
        long[] lengths = TiffTags.numbers(tags, TIFF.TAG_STRIP_BYTE_COUNTS, TIFF.TAG_TILE_BYTE_COUNTS);
        for (int i = 0; i < Math.min(offsets.length, lengths.length); i++) {
            // Writers often overstate the last strip a little.
            if (offsets[i] + lengths[i] * 0.9 > Files.size(file)) {
                throw new EOFException();
            }
        }
    }

    /** The largest image among a directory and those below it. */
    private Image finest(TiffDirectories.Link link) {
        Image finest = new Image(link, 0, 0, 0);
        try {
            finest = describe(link, directories.tags(link));
            for (TiffDirectories.Link below : directories.below(link)) {
                Directory tags = directories.tags(below);
                Image image = describe(below, tags);
                if (image.width() > finest.width()
                        && !image.is(MASK)
                        && TiffTags.number(tags, TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 0) <= LAST_COLOUR_SPACE) {
                    finest = image;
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
                type);
    }

    /** The pixels decide, since some programs mark whole pages as reduced and others do not mark a pyramid's levels. */
    private boolean isReducedCopy(Image small, Image large) {
        double factor = large.width() / small.width();
        if (!(factor >= MIN_REDUCTION && Double.isFinite(factor)) || large.is(MASK)) {
            return false;
        } else if (small.is(REDUCED) && Math.max(small.width(), small.height()) <= THUMBNAIL_SIDE) {
            return true;
        }
        double rounding = 1.5 * (1 + small.height() / small.width());
        try {
            return Math.abs(large.height() / factor - small.height()) <= rounding && showTheSame(small, large);
        } catch (IOException | RuntimeException e) {
            // In doubt, both are pages.
            return false;
        }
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
        return GreyConversion.of(decode(
                image.link(), (int) Math.max(1, Math.min(image.width(), image.height()) / 1000), new ArrayList<>()));
    }
}
