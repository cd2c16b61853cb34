package dev.ductus.document.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The kinds of file that hold pages, told apart by their first bytes because endings are often wrong. */
public enum FileKind {
    JPEG("\\xFF\\xD8\\xFF", "jpg", "jpeg", "jpe", "jfif"),
    PNG("\\x89PNG", "png"),
    TIFF("II[*+]\\x00|MM\\x00[*+]", "tif", "tiff", "btf"),
    WEBP("RIFF.{4}WEBP", "webp"),
    JPEG2000("\\x00\\x00\\x00\\x0CjP  |\\xFF\\x4F\\xFF\\x51", "jp2", "j2k", "jpx", "jpf", "j2c", "jph", "jpm"),
    GIF("GIF8[79]a", "gif"),
    BMP("BM.{4}\\x00{4}", "bmp"),
    PNM(
            "P[1-6]\\s++(#[^\\r\\n]*+\\s++)*+\\d++\\s++(#[^\\r\\n]*+\\s++)*+\\d++\\s|P7\\s+(#|WIDTH|HEIGHT|DEPTH|MAXVAL|TUPLTYPE)",
            "pnm",
            "pbm",
            "pgm",
            "ppm",
            "pam"),
    JBIG2("\\x97JB2\\r\\n\\x1A\\n", "jb2", "jbig2"),
    // Readers accept other bytes before a PDF's header, so it is tried last.
    PDF(".*?%PDF-\\d", "pdf");

    private static final int HEAD_BYTES = 1024;

    private final Pattern signature;
    private final String endings;

    FileKind(String signature, String... endings) {
        this.signature = Pattern.compile(signature, Pattern.DOTALL);
        this.endings = ".*\\.(" + String.join("|", endings) + ")";
    }

    /** The kind that the file's content shows, if any. */
    public static Optional<FileKind> of(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return of(in);
        }
    }

    /** The kind that a file's first bytes show, if any. */
    public static Optional<FileKind> of(InputStream file) throws IOException {
        return ofContent(head(file));
    }

    /** The kind of a file that is to be read. For any other file it fails, with a remedy where there is one. */
    public static FileKind require(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            String head = head(in);
            return ofContent(head)
                    .orElseThrow(() -> UndecodableKind.ofContent(head)
                            .or(() -> UndecodableKind.ofName(String.valueOf(file.getFileName())))
                            .map(UndecodableKind::refusal)
                            .orElseGet(() -> new IOException(
                                    "not a PDF, TIFF, PNG, JPEG, JPEG 2000, WebP, GIF, BMP, PNM or JBIG2 file")));
        }
    }

    /** Whether a file's first bytes show a PDF or an image, be it one that cannot be decoded. */
    public static boolean isContentOfScan(InputStream file) throws IOException {
        String head = head(file);
        return ofContent(head).isPresent() || UndecodableKind.ofContent(head).isPresent();
    }

    private static String head(InputStream file) throws IOException {
        return new String(file.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
    }

    private static Optional<FileKind> ofContent(String head) {
        return Arrays.stream(values())
                .filter(kind -> kind.signature.matcher(head).lookingAt())
                .findFirst();
    }

    /** Whether a file's name claims that it is a scan. */
    public static boolean isNameOfScan(String name) {
        return UndecodableKind.ofName(name).isPresent()
                || Arrays.stream(values())
                        .anyMatch(kind -> name.toLowerCase(Locale.ROOT).matches("(?s)" + kind.endings));
    }

    /** Whether the file is a scan by its content, or claims by its name to be one. */
    public static boolean looksLikeScan(Path file) {
        if (isNameOfScan(String.valueOf(file.getFileName()))) {
            return true;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return isContentOfScan(in);
        } catch (IOException e) {
            // The file may be a scan, and trying to read it will tell the user why that fails.
            return true;
        }
    }
}
