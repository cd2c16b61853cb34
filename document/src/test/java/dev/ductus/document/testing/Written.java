package dev.ductus.document.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.Document;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.Formats;
import dev.ductus.document.format.OutputOptions;
import dev.ductus.document.input.InputOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** A document as one of the formats writes it. */
public final class Written {
    private Written() {}

    public static byte[] bytes(Document document, Format format, InputOptions options) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Formats.write(document, format, new OutputOptions(options, OutputOptions.Alternatives.AUTO), out);
        return out.toByteArray();
    }

    public static String text(Document document, Format format) throws IOException {
        return new String(bytes(document, format, InputOptions.DEFAULTS), UTF_8);
    }

    public static String text(Document document, Format format, OutputOptions.Alternatives alternatives)
            throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Formats.write(document, format, new OutputOptions(InputOptions.DEFAULTS, alternatives), out);
        return out.toString(UTF_8);
    }

    /** A text as it stands in XML, where the characters that XML forbids are replaced. */
    public static String inXml(String text) {
        return text.replaceAll("[\\x01\\x{FFFF}\\x{D800}]", "\uFFFD");
    }
}
