package dev.ductus.engine.decoding;

import dev.ductus.engine.models.Models;
import dev.ductus.engine.models.ReadingOptions;
import dev.ductus.engine.recognition.RecognisedLine;
import dev.ductus.layout.View;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The decoders of one page. A long text from a view of its own, such as a cutting, may be in another language than the body. */
public final class PageDecoders {
    /** Fewer characters do not tell a hard hand's language reliably. */
    private static final int MIN_CHARACTERS = 200;

    private final Map<View, PageDecoder> ofViews = new HashMap<>();
    private final PageDecoder ofBody;

    public PageDecoders(Models models, ReadingOptions options, List<RecognisedLine> lines, View body) {
        List<RecognisedLine> rest = new ArrayList<>(lines);
        lines.stream()
                .collect(Collectors.groupingBy(line -> line.line().view()))
                .forEach((view, own) -> {
                    if (!view.equals(body) && tellTheirLanguage(own)) {
                        ofViews.put(view, new PageDecoder(models, options, own));
                        rest.removeIf(line -> line.line().view().equals(view));
                    }
                });
        ofBody = new PageDecoder(models, options, tellTheirLanguage(rest) ? rest : lines);
    }

    public PageDecoder of(RecognisedLine line) {
        return ofViews.getOrDefault(line.line().view(), ofBody);
    }

    /** As {@link PageDecoder#languageCode}, for the page's body. */
    public String languageCode() {
        return ofBody.languageCode();
    }

    /** The identity of the pretrained language model, if that is to read any of the page's lines again. */
    public Optional<String> pretrainedModel() {
        return Stream.concat(Stream.of(ofBody), ofViews.values().stream())
                .flatMap(decoder -> decoder.pretrainedModel().stream())
                .findFirst();
    }

    private static boolean tellTheirLanguage(List<RecognisedLine> lines) {
        return RecognisedLine.characters(lines.stream()) >= MIN_CHARACTERS;
    }
}
