package dev.ductus.osgi.internal;

import dev.ductus.tika.TikaReader;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.Parser;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Reads what Tika's own image and PDF parsers send for OCR. It ranks above Tika's bundle, which has Tesseract. */
@Component(
        name = "dev.ductus.ocr-parser",
        service = Parser.class,
        enabled = false,
        property = "service.ranking:Integer=100")
public final class OcrParser extends ParserComponent {
    private static final long serialVersionUID = 1;

    @Activate
    public OcrParser(@Reference EngineComponent engine) {
        super(engine, TikaReader.imageTypes().stream().map(type -> MediaType.image("ocr-" + type)));
    }
}
