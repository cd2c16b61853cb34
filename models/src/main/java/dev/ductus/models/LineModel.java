package dev.ductus.models;

import dev.ductus.document.UnreadableException;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.LineDecoder;
import dev.ductus.models.decode.TextPrior;
import java.util.List;

/** The {@code line} recogniser: from a strip to the probabilities of each character along it. */
public final class LineModel implements Recogniser {
    private final StripRules rules;
    private final Network network;

    private LineModel(StripRules rules, Network network) {
        this.rules = rules;
        this.network = network;
    }

    public static LineModel load(ModelPackage model, ModelPackage.Precision precision) throws UnreadableException {
        return model.load("line", manifest -> new LineModel(StripRules.of(manifest), model.network(precision)));
    }

    @Override
    public StripRules rules() {
        return rules;
    }

    public Emissions read(float[] ink) {
        return rules.emissions(network.run(rules.image(ink)));
    }

    @Override
    public List<DecodedWord> decode(float[] ink, TextPrior prior, String before) {
        return LineDecoder.decode(read(ink), prior, before);
    }

    @Override
    public void close() {
        network.close();
    }
}
