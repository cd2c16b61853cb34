package dev.ductus.engine.decoding;

import dev.ductus.document.common.Deadline;
import dev.ductus.engine.models.LanguageSelector;
import dev.ductus.engine.models.Models;
import dev.ductus.engine.models.PretrainedLanguage;
import dev.ductus.engine.models.ReadingOptions;
import dev.ductus.engine.recognition.RecognisedLine;
import dev.ductus.engine.result.TimedStage;
import dev.ductus.layout.strip.Strip;
import dev.ductus.layout.strip.StripWarp;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.LexiconCorrection;
import dev.ductus.models.decode.LineDecoder;
import dev.ductus.models.decode.PooledDecoder;
import dev.ductus.models.joint.ReadLine;
import dev.ductus.models.language.Lexicon;
import dev.ductus.models.recogniser.Recogniser;
import dev.ductus.models.recogniser.RecogniserSpec;
import dev.ductus.models.recogniser.line.LineModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The decode stage, for the lines of one page. The first pass decodes the emissions of the {@code line} or
 * {@code paragraph} model, which shows where the words are. Any other recogniser then reads the line in a second pass,
 * whole or a word at a time.
 */
public final class PageDecoder {
    /** A line with a word under this confidence is read in several views, if the settings ask for that. */
    private static final double DOUBTFUL = 0.9;

    private final Recogniser recogniser;
    private final Lexicon lexicon;
    private final LanguageSelector.Language language;
    private final boolean byWord;
    private final boolean severalViews;
    private final PretrainedLanguage.@Nullable Loaded pretrained;

    /** Chooses the language model from the page's lines. */
    public PageDecoder(Models models, ReadingOptions options, List<RecognisedLine> lines) {
        recogniser = models.recogniser();
        lexicon = models.lexicon();
        language = TimedStage.DECODING.timed(() -> models.languages()
                .select(
                        options.language(),
                        lines.stream().map(RecognisedLine::emissions).toList()));
        pretrained = models.pretrained(options)
                .filter(loaded -> loaded.serves(language.code(), options.language()))
                .orElse(null);
        severalViews = options.best() && pretrained == null;
        byWord = options.unit().equals("auto")
                ? recogniser.prefersWords()
                : options.unit().equals("word");
    }

    /** The code of the shipped language model in use; empty for none and for the user's own. */
    public String languageCode() {
        return language.code();
    }

    /**
     * Decodes one of some consecutive lines. The start of the next line helps to choose this line's end.
     *
     * @param before the text of the previous line
     */
    public DecodedLine firstPass(List<RecognisedLine> lines, int index, String before) {
        return TimedStage.DECODING.timed(() -> {
            RecognisedLine line = lines.get(index);
            String after = next(lines, index);
            RecogniserSpec spec = line.recogniser().spec();
            List<DecodedWord> words = LineDecoder.decode(
                    line.emissions(), spec.prior(language.prior()), spec.confidence(), before, after);
            return new DecodedLine(line, spec, line.stripFor(spec), words);
        });
    }

    /** A rough reading of the line after one; an empty string after the last. */
    public static String next(List<RecognisedLine> lines, int index) {
        return index + 1 < lines.size() ? lines.get(index + 1).emissions().greedyText() : "";
    }

    /** Whether {@link #secondPass} runs a network for this line, and so takes time. */
    public boolean rereads(DecodedLine first) {
        return byWord || !first.line().recogniser().equals(recogniser) || wantsViews(first);
    }

    private boolean wantsViews(DecodedLine first) {
        return severalViews
                && recogniser instanceof LineModel
                && first.words().stream().anyMatch(word -> word.confidence() < DOUBTFUL);
    }

    /** Reads the line again if the settings ask for that. */
    public DecodedLine secondPass(DecodedLine first, String before, String after) {
        return TimedStage.RECOGNITION.timed(() -> {
            RecogniserSpec spec = recogniser.spec();
            Strip strip = first.line().stripFor(spec);
            List<DecodedWord> words = first.words();
            if (byWord) {
                words = wordByWord(first, before);
            } else if (wantsViews(first) && recogniser instanceof LineModel model) {
                List<Emissions> views = new ArrayList<>(List.of(first.line().emissions()));
                views.addAll(otherViews(model, strip));
                words = PooledDecoder.decode(views, spec.prior(language.prior()), spec.confidence(), before, after);
            } else if (rereads(first)) {
                words = recogniser.decode(strip.ink(), language.prior(), before);
            }
            return new DecodedLine(first.line(), spec, strip, words);
        });
    }

    public Optional<String> pretrainedModel() {
        return Optional.ofNullable(pretrained).map(loaded -> loaded.model().identity());
    }

    /** Reads a page's lines again with the pretrained language model, if this decoder has one. */
    public List<DecodedLine> jointPass(List<DecodedLine> lines, Deadline deadline) {
        if (pretrained == null || !(recogniser instanceof LineModel model)) {
            return lines;
        }
        RecogniserSpec spec = model.spec();
        List<ReadLine> standard = lines.stream()
                .map(line -> new ReadLine(line.words(), line.line().emissions(), () -> otherViews(model, line.strip())))
                .toList();
        List<List<DecodedWord>> words = TimedStage.DECODING.timed(
                () -> pretrained.decoder().decode(standard, spec.prior(language.prior()), spec.confidence(), deadline));
        List<DecodedLine> decoded = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            decoded.add(lines.get(i).withWords(words.get(i)));
        }
        return decoded;
    }

    private static List<Emissions> otherViews(LineModel model, Strip strip) {
        return TimedStage.RECOGNITION.timed(() -> StripWarp.FOR_READING.stream()
                .map(warp -> model.readText(warp.of(strip.ink(), model.spec().geometry())))
                .toList());
    }

    /** Reads the picture of one word, with nothing known of its neighbours. */
    public String decodeWord(float[] ink) {
        return LexiconCorrection.apply(lexicon, recogniser.decode(ink, language.prior(), ""), "").stream()
                .map(DecodedWord::text)
                .collect(Collectors.joining(" "));
    }

    private List<DecodedWord> wordByWord(DecodedLine first, String before) {
        List<DecodedWord> words = new ArrayList<>();
        StringBuilder context = new StringBuilder(before);
        for (WordImage image : WordImage.cutAll(first, recogniser.spec())) {
            for (DecodedWord word : recogniser.decode(image.ink(), language.prior(), context.toString())) {
                words.add(word.moved(image.startFrame(), image.firstFrame(), image.lastFrame()));
                context.append(' ').append(word.text());
            }
        }
        return words;
    }
}
