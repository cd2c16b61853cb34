package dev.ductus.osgi.internal;

import dev.ductus.tika.TikaReader;
import java.util.stream.Stream;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.Parser;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Reads whole PDFs and images in a container that has tika-core alone. It ranks below any other parser for them. */
@Component(
        name = "dev.ductus.stand-in-parser",
        service = Parser.class,
        enabled = false,
        property = "service.ranking:Integer=-100")
public final class StandInParser extends ParserComponent {
    private static final long serialVersionUID = 1;

    @Activate
    public StandInParser(@Reference EngineComponent engine) {
        super(
                engine,
                Stream.concat(
                        TikaReader.imageTypes().stream().map(MediaType::image),
                        Stream.of(MediaType.image("webp"), MediaType.application("pdf"))));
    }
}
