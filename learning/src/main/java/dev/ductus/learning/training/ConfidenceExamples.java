package dev.ductus.learning.training;

import dev.ductus.document.common.Deadline;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.text.TextNormaliser;
import dev.ductus.document.truth.TruthFile;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.document.truth.TruthWordPool;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.engine.models.Models;
import dev.ductus.engine.reading.PageReader;
import dev.ductus.models.decode.Confidence;
import dev.ductus.models.decode.DecodedWord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;

/** Reads pages of ground truth, with and without a language model, and judges each word. Safe for several threads. */
public record ConfidenceExamples(Models models, Settings settings) {
    public List<ConfidenceFit.Example> of(TruthFile file) throws IOException {
        TruthPage truth = TruthPage.readTranscribed(file.path(), settings.encoding());
        PageContent content = PageContent.of(file.scan(truth, new Configuration(settings).inputOptions()));
        List<ConfidenceFit.Example> examples = new ArrayList<>();
        // The pretrained language model leaves the other regressions only the surest words, which would bias them.
        Settings plain = models.hasPretrained() ? settings.with(Setting.QUALITY, "standard") : settings;
        for (String language : new LinkedHashSet<>(List.of(settings.get(Setting.LANG), "none"))) {
            examples.addAll(judged(truth, content, plain.with(Setting.LANG, language)));
        }
        if (models.hasPretrained()) {
            judged(truth, content, settings).stream()
                    .filter(example -> example.evidence().decoding() == Confidence.Decoding.JOINT)
                    .forEach(examples::add);
        }
        return examples;
    }

    private List<ConfidenceFit.Example> judged(TruthPage truth, PageContent content, Settings reading)
            throws IOException {
        List<DecodedWord> words = new ArrayList<>();
        new PageReader(models, new Configuration(reading).readingOptions(), Deadline.never())
                .read(1, content, line -> words.addAll(line.decoded().words()));
        // Of two readings of one true word, the surer is taken to be the right one.
        words.sort(Comparator.comparingDouble(DecodedWord::confidence).reversed());
        TruthWordPool pool = new TruthWordPool(truth);
        List<ConfidenceFit.Example> examples = new ArrayList<>();
        for (DecodedWord word : words) {
            Confidence.Evidence evidence = word.evidence();
            if (evidence != null && !TextNormaliser.searchKey(word.text()).isEmpty()) {
                examples.add(new ConfidenceFit.Example(evidence, pool.take(word.text())));
            }
        }
        return examples;
    }
}
