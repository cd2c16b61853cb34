package dev.ductus.document.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.UnreadableException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/** Reads text however it was saved, as composed Unicode with plain line ends. */
public final class TextFiles {
    private TextFiles() {}

    /**
     * A byte order mark gives the encoding. Any other than UTF-8 cannot be told from its bytes, so it is never guessed.
     *
     * @param legacy the encoding of files that have no mark and are not UTF-8; with UTF-8, such a file is refused
     */
    public static String read(Path file, Charset legacy) throws UnreadableException {
        return decode(file, bytes(file), legacy);
    }

    public static byte[] bytes(Path file) throws UnreadableException {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UnreadableException(file, e);
        }
    }

    public static String decode(Path file, byte[] bytes, Charset legacy) throws UnreadableException {
        Optional<Charset> marked = markedEncoding(file, bytes);
        Charset charset = marked.orElse(UTF_8);
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        CoderResult result = charset.newDecoder().decode(in, out, true);
        if ((result.isError() || out.duplicate().flip().chars().anyMatch(c -> c == 0)) && marked.isEmpty()) {
            charset = legacy;
            result = charset.newDecoder().decode(in.rewind(), out.clear(), true);
        }
        String text = out.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
        if (result.isError()) {
            throw new UnreadableException(
                    file,
                    String.format(
                            Locale.ROOT,
                            "line %d: byte 0x%02X is not valid %s; save the file as UTF-8, or name its code page (--encoding windows-1252)",
                            text.chars().filter(c -> c == '\n').count() + 1,
                            bytes[in.position()],
                            charset));
        }
        if (text.indexOf(0) >= 0) {
            throw new UnreadableException(
                    file,
                    "holds zero bytes, so it is not text; save it as UTF-8, or name its encoding (--encoding UTF-16LE)");
        }
        // Files that were joined carry byte-order marks inside, and DOS editors leave an end-of-file mark.
        return Normalizer.normalize(text.replace("\uFEFF", "").replace("\u001A", ""), Normalizer.Form.NFC);
    }

    private static Optional<Charset> markedEncoding(Path file, byte[] bytes) throws UnreadableException {
        try (BOMInputStream in = BOMInputStream.builder()
                .setByteArray(bytes)
                .setByteOrderMarks(
                        ByteOrderMark.UTF_8,
                        ByteOrderMark.UTF_16LE,
                        ByteOrderMark.UTF_16BE,
                        ByteOrderMark.UTF_32LE,
                        ByteOrderMark.UTF_32BE)
                .get()) {
            return Optional.ofNullable(in.getBOMCharsetName()).map(Charset::forName);
        } catch (IOException e) {
            throw new UnreadableException(file, e);
        }
    }
}
