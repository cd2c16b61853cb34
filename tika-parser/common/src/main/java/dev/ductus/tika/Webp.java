package dev.ductus.tika;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.tika.exception.TikaException;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Tika's WebP parser never asks for OCR, so Ductus takes the type over and calls it for metadata. Not public API. */
public final class Webp {
    private Webp() {}

    /** Has Tika's WebP parser extract a WebP file's metadata. It does nothing for other types. */
    public static void readMetadata(Path file, TikaHost host) throws IOException, SAXException, TikaException {
        if (!"image/webp".equals(host.metadata().get("Content-Type"))) {
            return;
        }
        host.delegate(ParserTree.optional("org.apache.tika.parser.image.WebPParser"), file, new DefaultHandler());
    }
}
