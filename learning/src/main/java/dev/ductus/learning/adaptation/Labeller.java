package dev.ductus.learning.adaptation;

import dev.ductus.document.common.Deadline;
import dev.ductus.engine.models.Models;
import dev.ductus.layout.strip.StripWarp;
import dev.ductus.models.decode.Confidence;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.LineDecoder;
import dev.ductus.models.decode.PooledDecoder;
import dev.ductus.models.decode.TextPrior;
import dev.ductus.models.joint.JointDecoder;
import dev.ductus.models.joint.ReadLine;
import dev.ductus.models.recogniser.RecogniserSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a sampled page's strips again with any recogniser. Safe for several threads. */
record Labeller(Models models, String langSetting, RecogniserSpec spec, Function<float[], Emissions> recogniser) {
    /** A line that is this sure in one view is not read in others. */
    private static final double SURE = 0.95;

    private static final Pattern WORD = Pattern.compile("\\p{L}{3,}");

    /**
     * A page as it is read in one view.
     *
     * @param rightlySpelt the words of the recogniser's own spelling, before any language model, that are in the dictionary
     * @param words the words of the decoded lines
     */
    record Trial(List<Label> labels, int rightlySpelt, int words, List<Confidence.Evidence> evidence) {}

    /** New labels for the page's lines. A transcribed line keeps its text. */
    List<Label> labels(SamplePage page) {
        List<Emissions> lines = recognise(page);
        TextPrior prior = spec.prior(models.prior(page.language()));
        return models.jointDecoder(page.language(), langSetting)
                .map(decoder -> jointLabels(page, lines, prior, decoder))
                .orElseGet(() -> pooledLabels(page, lines, prior));
    }

    private List<Label> jointLabels(SamplePage page, List<Emissions> lines, TextPrior prior, JointDecoder decoder) {
        List<List<DecodedWord>> standard = decode(lines, prior);
        List<List<DecodedWord>> words = decoder.decode(
                IntStream.range(0, lines.size())
                        .mapToObj(i -> new ReadLine(
                                standard.get(i),
                                lines.get(i),
                                () -> otherViews(page.lines().get(i))))
                        .toList(),
                prior,
                spec.confidence(),
                Deadline.never());
        return IntStream.range(0, lines.size())
                .mapToObj(i -> page.lines().get(i).first().transcribed()
                        ? page.lines().get(i).first()
                        : Label.of(words.get(i)))
                .toList();
    }

    private List<Label> pooledLabels(SamplePage page, List<Emissions> lines, TextPrior prior) {
        List<Label> labels = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            SampleLine line = page.lines().get(i);
            String before = i == 0 ? "" : labels.get(i - 1).text();
            Label label = line.first().transcribed()
                    ? line.first()
                    : Label.of(LineDecoder.decode(lines.get(i), prior, spec.confidence(), before, next(lines, i)));
            if (label.confidence() < SURE) {
                List<Emissions> views = new ArrayList<>(List.of(lines.get(i)));
                views.addAll(otherViews(line));
                label = Label.of(PooledDecoder.decode(views, prior, spec.confidence(), before, next(lines, i)));
            }
            labels.add(label);
        }
        return labels;
    }

    private List<Emissions> otherViews(SampleLine line) {
        float[] ink = line.ink();
        return StripWarp.FOR_READING.stream()
                .map(warp -> recogniser.apply(warp.of(ink, spec.geometry())))
                .toList();
    }

    /** The standard reading of consecutive lines. */
    private List<List<DecodedWord>> decode(List<Emissions> lines, TextPrior prior) {
        List<List<DecodedWord>> words = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String before = i == 0 ? "" : Label.of(words.get(i - 1)).text();
            words.add(LineDecoder.decode(lines.get(i), prior, spec.confidence(), before, next(lines, i)));
        }
        return words;
    }

    Trial trial(SamplePage page) {
        List<Emissions> lines = recognise(page);
        TextPrior prior = spec.prior(models.prior(page.language()));
        List<List<DecodedWord>> decoded = decode(lines, prior);
        List<Label> labels = decoded.stream().map(Label::of).toList();
        List<Confidence.Evidence> evidence = decoded.stream()
                .flatMap(List::stream)
                .map(DecodedWord::evidence)
                .filter(Objects::nonNull)
                .toList();
        return new Trial(
                labels,
                (int) lines.stream()
                        .flatMap(line -> words(line.greedyText()))
                        .filter(prior::knows)
                        .count(),
                (int) labels.stream().flatMap(label -> words(label.text())).count(),
                evidence);
    }

    /** The runs of three or more letters in a text. */
    static Stream<String> words(String text) {
        return WORD.matcher(text).results().map(MatchResult::group);
    }

    private List<Emissions> recognise(SamplePage page) {
        return page.lines().stream().map(line -> recogniser.apply(line.ink())).toList();
    }

    private static String next(List<Emissions> lines, int index) {
        return index + 1 < lines.size() ? lines.get(index + 1).greedyText() : "";
    }
}
