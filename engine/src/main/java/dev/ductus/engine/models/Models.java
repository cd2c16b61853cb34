package dev.ductus.engine.models;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.input.TextFiles;
import dev.ductus.engine.segmentation.AttentionSegmenter;
import dev.ductus.engine.segmentation.FinderSegmenter;
import dev.ductus.engine.segmentation.LineSegmenter;
import dev.ductus.layout.detect.LineFinder;
import dev.ductus.layout.strip.Strip;
import dev.ductus.models.Recognisers;
import dev.ductus.models.classifier.LineClassifier;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.TextPrior;
import dev.ductus.models.finder.FinderModel;
import dev.ductus.models.finder.SurveyModel;
import dev.ductus.models.joint.JointDecoder;
import dev.ductus.models.language.Lexicon;
import dev.ductus.models.pretrained.PretrainedModel;
import dev.ductus.models.recogniser.Recogniser;
import dev.ductus.models.recogniser.line.LineModel;
import dev.ductus.models.recogniser.paragraph.ParagraphModel;
import dev.ductus.models.runtime.Device;
import dev.ductus.models.runtime.ModelPackage;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;

/** The networks, language models and word lists of one engine. */
public class Models implements AutoCloseable {
    private final LanguageSelector languages;
    private final Lexicon lexicon;
    private final Recogniser recogniser;
    private final LineModel lineModel;
    private final SurveyModel survey;
    private final FinderModel finder;
    private final LineClassifier classifier;
    private final PretrainedLanguage pretrained;
    private final ModelVersions versions;

    public Models(ModelFiles files, Device device) throws UnreadableException {
        ModelPackage model = Recognisers.findPackage(files.model());
        languages = new LanguageSelector(files, model.words());
        lexicon = files.lexicon().isEmpty() ? Lexicon.EMPTY : readLexicon(Path.of(files.lexicon()), files.encoding());
        versions = ModelVersions.of(model, files);
        Optional<Path> named = PretrainedLanguage.named(files.languageModel());
        if (named.isPresent()) {
            PretrainedModel.checkArchitecture(named.get());
        }
        classifier = LineClassifier.of(model);
        recogniser = Recognisers.load(model, device);
        // A shipped network takes no memory until it first runs.
        lineModel = recogniser instanceof LineModel own ? own : LineModel.load(ModelPackage.shipped("line"), device);
        survey = SurveyModel.load(ModelPackage.shipped("survey"), device);
        finder = FinderModel.load(ModelPackage.shipped("finder"), device);
        pretrained =
                new PretrainedLanguage(files.languageModel(), lineModel.spec().alphabet(), device);
    }

    /** All the models and settings that may read a page with these options, once they are {@linkplain #prepare prepared}. */
    public String identity(ReadingOptions options) {
        return versions.provenance(
                        options,
                        "",
                        pretrained(options)
                                .map(loaded -> loaded.model().identity())
                                .orElse(""))
                .toString();
    }

    /** Loads what the options need beyond the models of every reading. */
    public void prepare(ReadingOptions options) throws UnreadableException {
        if (decodesJointly(options)) {
            pretrained.load();
        }
    }

    /** Whether a pretrained language model has been loaded. */
    public boolean hasPretrained() {
        return pretrained.loaded().isPresent();
    }

    /** The joint decoder for text in a language, if a pretrained language model is loaded and serves that language. */
    public Optional<JointDecoder> jointDecoder(String language, String langSetting) {
        return pretrained
                .loaded()
                .filter(loaded -> loaded.serves(language, langSetting))
                .map(PretrainedLanguage.Loaded::decoder);
    }

    /** The pretrained language model, if the options use one and it has been {@linkplain #prepare prepared}. */
    public Optional<PretrainedLanguage.Loaded> pretrained(ReadingOptions options) {
        return decodesJointly(options) ? pretrained.loaded() : Optional.empty();
    }

    /** Joint decoding needs CTC output for whole lines, in the order of the text. */
    private boolean decodesJointly(ReadingOptions options) {
        return options.best()
                && !options.language().equals("none")
                && !options.unit().equals("word")
                && recogniser instanceof LineModel
                && !isRightToLeft()
                && lineModel.spec().alphabet().spells(" ");
    }

    /** The recogniser that the settings ask for. */
    public Recogniser recogniser() {
        return recogniser;
    }

    /**
     * The model for the first pass: the chosen recogniser if it is of the kind {@code line}, and otherwise the shipped
     * one.
     */
    public LineModel lineModel() {
        return lineModel;
    }

    public boolean isRightToLeft() {
        return lineModel.spec().geometry().rightToLeft();
    }

    public ModelVersions versions() {
        return versions;
    }

    public LineClassifier classifier() {
        return classifier;
    }

    public Lexicon lexicon() {
        return lexicon;
    }

    public Emissions recognise(Strip strip) {
        return lineModel.read(strip.ink());
    }

    /**
     * A paragraph model finds its own lines. Any other recogniser gets them from the line finder that the options name.
     */
    public LineSegmenter segmenter(ReadingOptions options, Deadline deadline) {
        return recogniser instanceof ParagraphModel paragraph
                ? new AttentionSegmenter(paragraph, finder(), options.maxLines(), deadline)
                : new FinderSegmenter(options.layout(), finder(), isRightToLeft(), options.maxLines(), deadline);
    }

    public SurveyModel survey() {
        return survey;
    }

    public LineFinder finder() {
        return new LineFinder(finder);
    }

    /** The prior of a language's code, or of {@code none}. It is for one thread. */
    public TextPrior prior(String language) {
        return languages.prior(language);
    }

    public LanguageSelector languages() {
        return languages;
    }

    private static Lexicon readLexicon(Path file, Charset encoding) throws UnreadableException {
        Lexicon lexicon = new Lexicon(TextFiles.read(file, encoding));
        if (lexicon.isEmpty()) {
            throw new UnreadableException(file, "the lexicon has no word");
        }
        return lexicon;
    }

    @Override
    public void close() {
        recogniser.close();
        lineModel.close();
        survey.close();
        finder.close();
        pretrained.close();
    }
}
