package dev.ductus.document.input;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.image.GreyConversion;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The pages of an image file: several for a TIFF or JBIG2 file, otherwise one. Each is decoded afresh, so a fault stays on its page.
 */
public final class ImageFile implements PageSource {
    private final Path file;
    private final FileKind kind;
    private final InputOptions options;
    private final @Nullable TiffPages tiff;
    private final int pageCount;

    public ImageFile(Path file, FileKind kind, InputOptions options) throws IOException {
        this.file = file;
        this.kind = kind;
        this.options = options;
        tiff = kind == FileKind.TIFF ? new TiffPages(file, options) : null;
        pageCount = tiff != null ? tiff.count() : kind == FileKind.JBIG2 ? Math.max(1, frames()) : 1;
    }

    @Override
    public int pageCount() {
        return pageCount;
    }

    @Override
    public Scan scan(int number) throws IOException {
        return Objects.requireNonNull(content(number, Deadline.never()).scan());
    }

    @Override
    public PageContent content(int number, Reduction reduction, Deadline deadline) throws IOException {
        Objects.checkIndex(number - 1, pageCount());
        try {
            if (kind == FileKind.JPEG) {
                return JpegDecoder.decode(Files.readAllBytes(file), reduction, options, own -> own);
            }
            List<String> problems = new ArrayList<>();
            ReducedImage grey = grey(number, reduction, problems);
            int frames = kind == FileKind.GIF || kind == FileKind.WEBP || kind == FileKind.PNG ? frames() : 1;
            if (frames > 1) {
                problems.add("only the first of its " + frames
                        + " frames was read; convert it with: magick IN -coalesce OUT.tif");
            }
            return displayMetadata(number).content(grey, options, problems);
        } catch (RuntimeException e) {
            throw new IOException(
                    "the image is damaged or in a form that its decoder lacks (" + UnreadableException.describe(e)
                            + ")",
                    e);
        }
    }

    private ReducedImage grey(int number, Reduction reduction, List<String> problems) throws IOException {
        if (tiff != null) {
            return tiff.grey(number, reduction, problems);
        } else if (kind == FileKind.JPEG2000) {
            try (ImageInputStream in = new FileStream(file)) {
                Optional<ReducedImage> reduced = Jpeg2000Decoder.decodeReduced(in, reduction, options);
                if (reduced.isPresent()) {
                    return reduced.get();
                }
            }
        }
        return ReducedImage.whole(GreyConversion.forReading(stored(number, problems)));
    }

    /**
     * A page's pixels as the file stores them, in colour and not yet turned. Damage that the decoder tolerates is added
     * to {@code problems}.
     */
    public BufferedImage stored(int number, List<String> problems) throws IOException {
        if (tiff != null) {
            return tiff.stored(number, problems);
        }
        ImageReader reader = ImageReaders.of(kind);
        try (ImageInputStream in = new FileStream(file)) {
            Jpeg2000Header header = kind == FileKind.JPEG2000 ? Jpeg2000Header.of(in) : null;
            if (header != null) {
                header.checkDecodable();
            }
            ImageReaders.watch(reader, problems);
            reader.setInput(in);
            options.checkSize(reader.getWidth(number - 1), reader.getHeight(number - 1));
            BufferedImage image = reader.read(number - 1);
            return header == null ? image : Jpeg2000Decoder.withTrueColours(image, header);
        } finally {
            reader.dispose();
        }
    }

    /** The file's bytes, if it is a JPEG. */
    public Optional<byte[]> jpeg() throws IOException {
        return kind == FileKind.JPEG ? Optional.of(Files.readAllBytes(file)) : Optional.empty();
    }

    /** The ICC profile of a page's {@link #stored} samples, if the file has one. */
    public Optional<byte[]> colourProfile(BufferedImage stored) throws IOException {
        try (ImageInputStream in = new FileStream(file)) {
            if (kind == FileKind.PNG) {
                return ChunkMetadata.pngProfile(in);
            } else if (kind == FileKind.JPEG2000) {
                return Jpeg2000Header.of(in).colourProfile();
            }
        }
        ColorSpace space = stored.getColorModel().getColorSpace();
        boolean standard = IntStream.of(ColorSpace.CS_sRGB, ColorSpace.CS_GRAY, ColorSpace.CS_LINEAR_RGB)
                .mapToObj(ColorSpace::getInstance)
                .anyMatch(space::equals);
        return space instanceof ICC_ColorSpace own && !standard
                ? Optional.of(own.getProfile().getData())
                : Optional.empty();
    }

    private int frames() throws IOException {
        ImageReader reader = ImageReaders.of(kind);
        try (ImageInputStream in = new FileStream(file)) {
            reader.setInput(in);
            return kind == FileKind.PNG ? ChunkMetadata.pngFrames(in) : reader.getNumImages(true);
        } finally {
            reader.dispose();
        }
    }

    public DisplayMetadata displayMetadata(int number) throws IOException {
        if (tiff != null) {
            return tiff.displayMetadata(number);
        }
        try (ImageInputStream in = new FileStream(file)) {
            return switch (kind) {
                case JPEG -> JpegHeader.of(Files.readAllBytes(file)).displayMetadata();
                case PNG -> ChunkMetadata.ofPng(in);
                case WEBP -> ChunkMetadata.ofWebp(in);
                default -> DisplayMetadata.PLAIN;
            };
        }
    }

    @Override
    public void close() {
        // No file is held open between pages.
    }
}
