package dev.ductus.document.input;

import com.twelvemonkeys.imageio.stream.BufferedFileImageInputStream;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The pages of an image file: several for a TIFF, otherwise one. Each is decoded afresh, so a fault stays on its page.
 */
public final class ImageFile implements PageSource {
    private final Path file;
    private final FileKind kind;
    private final InputOptions options;
    private final @Nullable TiffPages tiff;

    public ImageFile(Path file, FileKind kind, InputOptions options) throws IOException {
        this.file = file;
        this.kind = kind;
        this.options = options;
        tiff = kind == FileKind.TIFF ? new TiffPages(file) : null;
    }

    @Override
    public int pageCount() {
        return tiff == null ? 1 : tiff.count();
    }

    @Override
    public Scan scan(int number) throws IOException {
        Objects.checkIndex(number - 1, pageCount());
        try {
            if (kind == FileKind.JPEG) {
                return JpegDecoder.decode(Files.readAllBytes(file), options, own -> own);
            }
            List<String> problems = new ArrayList<>();
            Optional<GreyImage> plain = tiff == null ? Optional.empty() : tiff.plainGrey(number, options);
            GreyImage grey = plain.isPresent() ? plain.get() : GreyConversion.of(stored(number, problems));
            return displayMetadata(number).display(grey, options, problems);
        } catch (RuntimeException e) {
            throw new IOException(
                    "the image is damaged or in a form that its decoder lacks (" + UnreadableException.describe(e)
                            + ")",
                    e);
        }
    }

    /**
     * A page's pixels as the file stores them, in colour and not yet turned. Damage that the decoder tolerates is added
     * to {@code problems}.
     */
    public BufferedImage stored(int number, List<String> problems) throws IOException {
        ImageReader reader = ImageReaders.of(kind);
        try (ImageInputStream in = open(number)) {
            ImageReaders.watch(reader, problems);
            reader.setInput(in);
            options.checkSize(reader.getWidth(0), reader.getHeight(0));
            if (tiff != null) {
                tiff.checkWhole(number);
            }
            return reader.read(0);
        } finally {
            reader.dispose();
        }
    }

    public DisplayMetadata displayMetadata(int number) throws IOException {
        if (tiff != null) {
            return tiff.displayMetadata(number);
        }
        try (ImageInputStream in = open(number)) {
            return switch (kind) {
                case JPEG -> JpegDecoder.displayMetadata(in);
                case PNG -> ChunkMetadata.ofPng(in);
                case WEBP -> ChunkMetadata.ofWebp(in);
                default -> DisplayMetadata.PLAIN;
            };
        }
    }

    private ImageInputStream open(int number) throws IOException {
        if (tiff != null) {
            return tiff.open(number);
        }
        // The WebP decoder reads a byte at a time, which an unbuffered file makes several times slower.
        return kind == FileKind.WEBP
                ? new BufferedFileImageInputStream(file.toFile())
                : new FileImageInputStream(file.toFile());
    }

    @Override
    public void close() {
        // No file is held open between pages.
    }
}
