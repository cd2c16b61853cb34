package dev.ductus.models;

import dev.ductus.document.UnreadableException;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.TextPrior;
import java.util.List;
import java.util.stream.Stream;

/** A network that reads strips of one word or more. A strip is [rows, columns], with paper at 0 and ink at 1. */
public sealed interface Recogniser extends AutoCloseable
        permits LineModel, SpellModel, PhocModel, ParagraphModel, ScanModel {
    /** The recognisers that ship with Ductus, each under the name of its kind. */
    List<String> SHIPPED = List.of("line", "spell", "phoc", "paragraph");

    List<String> KINDS = Stream.concat(SHIPPED.stream(), Stream.of("scan")).toList();

    static Recogniser load(ModelPackage model, Device device) throws UnreadableException {
        return switch (model.kind(KINDS)) {
            case "spell" -> SpellModel.load(model, device);
            case "phoc" -> PhocModel.load(model, device);
            case "paragraph" -> ParagraphModel.load(model, device);
            case "scan" -> ScanModel.load(model, device);
            default -> LineModel.load(model, device);
        };
    }

    StripRules rules();

    /** The words of a strip; {@code before} is the text that it continues, or empty. */
    List<DecodedWord> decode(float[] ink, TextPrior prior, String before);

    @Override
    void close();
}
