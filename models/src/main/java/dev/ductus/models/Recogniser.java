package dev.ductus.models;

import dev.ductus.document.UnreadableException;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.TextPrior;
import java.util.List;

/** A network that reads strips of one word or more. A strip is [rows, columns], with paper at 0 and ink at 1. */
public sealed interface Recogniser extends AutoCloseable permits LineModel, SpellModel, PhocModel {
    /** The kinds of recogniser. One of each ships with Ductus, under that name. */
    List<String> KINDS = List.of("line", "spell", "phoc");

    static Recogniser load(ModelPackage model, ModelPackage.Precision precision) throws UnreadableException {
        return switch (model.kind(KINDS)) {
            case "spell" -> SpellModel.load(model, precision);
            case "phoc" -> PhocModel.load(model, precision);
            default -> LineModel.load(model, precision);
        };
    }

    StripRules rules();

    /** The words of a strip; {@code before} is the text that it continues, or empty. */
    List<DecodedWord> decode(float[] ink, TextPrior prior, String before);

    @Override
    void close();
}
