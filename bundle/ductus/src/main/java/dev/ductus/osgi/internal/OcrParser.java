package dev.ductus.osgi.internal;

import dev.ductus.tika.TikaReader;
import java.util.stream.Stream;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.ParseContext;

/** Reads what Tika's own image and PDF parsers send for OCR. It ranks above Tika's bundle, which has Tesseract. */
final class OcrParser extends EngineParser {
    private static final long serialVersionUID = 1;

    OcrParser(EngineService engine) {
        super(engine);
    }

    @Override
    Stream<MediaType> types(ParseContext context) {
        return TikaReader.imageTypes().stream().map(type -> MediaType.image("ocr-" + type));
    }
}
