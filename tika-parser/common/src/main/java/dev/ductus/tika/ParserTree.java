package dev.ductus.tika;

import java.util.Optional;
import java.util.stream.Stream;
import org.apache.tika.extractor.EmbeddedDocumentUtil;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.CompositeParser;
import org.apache.tika.parser.EmptyParser;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.ParserDecorator;

/** Looks up parsers in the Tika that is parsing. Not public API. */
public final class ParserTree {
    /** Marks the parsers that wrap Tika's PDF parser. The parser inside is a spare, not the operator's. */
    public interface PdfWrapper {}

    private ParserTree() {}

    /** The parser that Tika uses for OCR and for embedded documents, if it has one. */
    public static Optional<Parser> root(ParseContext context) {
        return Optional.ofNullable(EmbeddedDocumentUtil.getStatelessParser(context));
    }

    /** The parsers below a parser, without decorators. For a type that several take, Tika chooses the last. */
    public static Stream<Parser> leaves(Parser parser) {
        if (parser instanceof ParserDecorator decorator && !(parser instanceof PdfWrapper)) {
            return leaves(decorator.getWrappedParser());
        }
        return parser instanceof CompositeParser composite
                ? composite.getAllComponentParsers().stream().flatMap(ParserTree::leaves)
                : Stream.of(parser);
    }

    /** The parser that would get a type if there were no {@link PdfWrapper}, without its decorators. */
    public static Optional<Parser> chosen(Parser parser, MediaType type, ParseContext context) {
        if (parser instanceof CompositeParser composite) {
            return composite.getAllComponentParsers().stream()
                    .flatMap(child -> chosen(child, type, context).stream())
                    .reduce((earlier, later) -> later);
        } else if (parser instanceof PdfWrapper
                || !parser.getSupportedTypes(context).contains(type)) {
            return Optional.empty();
        }
        return parser instanceof ParserDecorator decorator
                ? chosen(decorator.getWrappedParser(), type, context)
                : Optional.of(parser);
    }

    /** The parser that would get a PDF without the wrapper; one that gives nothing if the operator has excluded it. */
    @SuppressWarnings("ReferenceEquality")
    public static Parser pdfParserWithout(ParserDecorator wrapper, ParseContext context) {
        return root(context)
                .filter(root -> leaves(root).anyMatch(leaf -> leaf == wrapper))
                .map(root -> chosen(root, MediaType.application("pdf"), context).orElse(EmptyParser.INSTANCE))
                .orElseGet(wrapper::getWrappedParser);
    }

    /** A new parser of one of Tika's optional modules; one that takes no type if that module is missing. */
    public static Parser optional(String className) {
        try {
            return Class.forName(className)
                    .asSubclass(Parser.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError absent) {
            return EmptyParser.INSTANCE;
        }
    }
}
