package dev.ductus.document.common;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256 digests, in hexadecimal. */
public final class Sha256 {
    /** The digits of a digest that tell one version of a file from another. */
    public static final int SHORT_LENGTH = 12;

    private Sha256() {}

    /** A name with the start of its content's digest, such as {@code names.txt@3fa41c09b2de}. */
    public static String versioned(String name, byte[] content) {
        return name + "@" + of(content).substring(0, SHORT_LENGTH);
    }

    /** Reads a stream to its end, and closes it. */
    public static String of(InputStream file) throws IOException {
        try (DigestInputStream in = new DigestInputStream(file, algorithm())) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        }
    }

    public static String of(byte[] bytes) {
        return HexFormat.of().formatHex(algorithm().digest(bytes));
    }

    private static MessageDigest algorithm() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }
}
