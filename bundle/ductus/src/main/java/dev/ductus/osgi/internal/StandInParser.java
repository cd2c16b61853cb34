package dev.ductus.osgi.internal;

import dev.ductus.tika.ParserTree;
import dev.ductus.tika.TikaReader;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.DefaultParser;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * Reads whole PDFs and images in a container that has no other parser for them. Tika prefers any service to the parsers
 * on its class path, whatever its ranking, so this one leaves out the types that others take.
 */
final class StandInParser extends EngineParser {
    private static final long serialVersionUID = 1;

    /** Set while the other parsers are asked, of which one may wrap this one. */
    private static final ThreadLocal<Boolean> ASKING = new ThreadLocal<>();

    /** The parsers on Tika's class path, for a context that does not name the parser in use. */
    private transient volatile @Nullable Parser defaults;

    StandInParser(EngineService engine) {
        super(engine);
    }

    @Override
    Stream<MediaType> types(ParseContext context) {
        if (ASKING.get() != null) {
            return Stream.empty();
        }
        ASKING.set(true);
        try {
            // Tesseract's parser takes JPEG 2000 directly, since Tika has no other parser for it.
            Set<MediaType> taken = ParserTree.leaves(ParserTree.root(context).orElseGet(this::defaults))
                    .filter(parser -> !parser.getClass().getSimpleName().equals("TesseractOCRParser"))
                    .flatMap(parser -> parser.getSupportedTypes(context).stream())
                    .collect(Collectors.toSet());
            return Stream.concat(
                            TikaReader.imageTypes().stream().map(MediaType::image),
                            Stream.of(MediaType.image("webp"), MediaType.application("pdf")))
                    .filter(type -> !taken.contains(type));
        } finally {
            ASKING.remove();
        }
    }

    private Parser defaults() {
        Parser known = defaults;
        if (known == null) {
            known = new DefaultParser();
            defaults = known;
        }
        return known;
    }
}
