package dev.ductus.repositories.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.TemporaryFiles;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.input.Scan;
import dev.ductus.document.load.PageSources;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Reads the image at an address.
 *
 * @param base the address of the file that names the images. Only a local one may name local files.
 * @param confined whether local files must lie below the folder of that file
 */
public record ImageLoader(URI base, boolean confined, Fetcher fetcher, Recognition recognition, InputOptions options) {
    /** Reads the first page of a file. */
    public interface Recognition {
        Page read(Path file) throws IOException;
    }

    /** What is done with a file, which may be a temporary one. */
    public interface Use<T> {
        T apply(Path file) throws IOException;
    }

    /** The last part of an address, as a file's name. */
    public static String lastName(String address) {
        String name = Fetcher.withoutCredentials(address)
                .replaceAll("[?#].*|/+$", "")
                .replaceFirst("(?s).*[/\\\\]", "")
                .replaceAll("[\\p{Cc}:*\"<>|]", "_");
        return name.isEmpty() ? "image" : name;
    }

    public Page read(String address) throws IOException {
        return with(address, this::read);
    }

    /** Reads a picture that has been cut out or put together. */
    public Page read(GreyImage picture) throws IOException {
        Path file = TemporaryFiles.create(".png");
        try {
            return read(Files.write(file, picture.encode("png", 1)));
        } finally {
            Files.delete(file);
        }
    }

    public GreyImage picture(String address) throws IOException {
        return with(address, file -> {
            try (PageSource source = PageSources.open(file, options)) {
                Scan scan = source.scan(1);
                if (!scan.problems().isEmpty()) {
                    throw new IOException(String.join("; ", scan.problems()));
                }
                return scan.image();
            }
        });
    }

    private Page read(Path file) throws IOException {
        try (PageSource source = PageSources.open(file, options)) {
            if (source.pageCount() > 1) {
                throw new IOException("it has several pages, where the picture of one is needed");
            }
        }
        Page page = recognition.read(file);
        if (page.origin() == Page.Origin.FAILED) {
            throw new IOException(String.join("; ", page.problems()));
        }
        return page;
    }

    /** Uses the file at an address. A failure names the address. */
    public <T> T with(String address, Use<T> use) throws IOException {
        Optional<Path> local = localFile(address);
        Path file = local.isPresent() ? local.get() : TemporaryFiles.create("");
        try {
            if (local.isEmpty()) {
                fetcher.fetch(base, address, file);
            }
            return use.apply(file);
        } catch (IOException e) {
            throw new UnreadableException(address, e);
        } finally {
            if (local.isEmpty()) {
                Files.deleteIfExists(file);
            }
        }
    }

    /** The file that an address names, if both it and the file that gives it are local. */
    public Optional<Path> localFile(String address) throws UnreadableException {
        Optional<Path> file = localFile(base, address);
        if (confined
                && file.isPresent()
                && !file.get()
                        .normalize()
                        .startsWith(Path.of(base).resolveSibling("").normalize())) {
            throw new UnreadableException(address, "it is not below the manifest's folder, so it is not read");
        }
        return file;
    }

    public static Optional<Path> localFile(URI base, String address) throws UnreadableException {
        if (!"file".equals(base.getScheme())
                || (address.matches("(?s)[a-zA-Z][\\w+.-]+:.*") && !address.startsWith("file:"))) {
            return Optional.empty();
        }
        try {
            // Files have both plain paths and escaped ones, and "file://" before relative ones too.
            String path = address.replaceFirst("^file:(//(localhost(?=/))?)?", "");
            Path plain = Path.of(base).resolveSibling(path);
            Path file = Files.exists(plain)
                    ? plain
                    : Path.of(base).resolveSibling(URLDecoder.decode(path.replace("+", "%2B"), UTF_8));
            return Optional.of(file);
        } catch (IllegalArgumentException e) {
            throw new UnreadableException(address, "no such file, or not a valid address");
        }
    }
}
