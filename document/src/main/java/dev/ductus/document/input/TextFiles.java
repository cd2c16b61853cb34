package dev.ductus.document.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.UnreadableException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;

/** Reads text however it was saved, as composed Unicode with plain line ends. */
public final class TextFiles {
    private TextFiles() {}

    /**
     * Recognises UTF-8, UTF-16 and UTF-32. A legacy code page cannot be told from its bytes, so it is never guessed.
     *
     * @param legacy the encoding of files that are not Unicode; with UTF-8, such a file is refused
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
        Optional<Charset> marked = markedEncoding(bytes);
        Charset charset = marked.orElse(UTF_8);
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        CoderResult result = charset.newDecoder().decode(in, out, true);
        if (result.isError() && marked.isEmpty()) {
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
            throw new UnreadableException(file, "holds zero bytes, so it is not text; save it as UTF-8");
        }
        // Files that were joined carry byte-order marks inside, and DOS editors leave an end-of-file mark.
        return Normalizer.normalize(text.replace("\uFEFF", "").replace("\u001A", ""), Normalizer.Form.NFC);
    }

    /** The encoding that a byte-order mark shows, or the zero bytes of mostly Latin UTF-16. */
    private static Optional<Charset> markedEncoding(byte[] bytes) {
        String head = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        int[] zeros = new int[2];
        for (int i = 0; i < bytes.length; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (head.equals("fffe0000") || head.equals("0000feff")) {
            return Optional.of(Charset.forName("UTF-32"));
        } else if (head.startsWith("efbbbf")) {
            return Optional.of(UTF_8);
        } else if (head.startsWith("fffe") || zeros[1] > bytes.length / 8 + zeros[0]) {
            return Optional.of(StandardCharsets.UTF_16LE);
        } else if (head.startsWith("feff") || zeros[0] > bytes.length / 8 + zeros[1]) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return Optional.empty();
    }
}
