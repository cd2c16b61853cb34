package dev.ductus.engine.reading;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.truth.TextFiles;
import dev.ductus.layout.LineFinder;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.ReadingOrder;
import dev.ductus.layout.Strip;
import dev.ductus.models.Device;
import dev.ductus.models.FinderModel;
import dev.ductus.models.LineModel;
import dev.ductus.models.ModelPackage;
import dev.ductus.models.Recogniser;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.LineDecoder;
import dev.ductus.models.decode.TextPrior;
import dev.ductus.models.language.CharacterModel;
import dev.ductus.models.language.Languages;
import dev.ductus.models.language.Lexicon;
import dev.ductus.models.language.WordList;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The networks, language models and word lists of one engine. */
public class Models implements AutoCloseable {
    private static final int DECIDING_LINES = 12;

    private final Languages languages = new Languages();
    private final @Nullable CharacterModel ownLanguage;
    private final WordList words;
    private final Lexicon lexicon;
    private final Recogniser recogniser;
    private final LineModel lineModel;
    private final FinderModel finder;

    /** A language model with its name, which is empty for none and for the user's own. */
    record Language(String code, TextPrior prior) {}

    public Models(ModelFiles files, Device device) throws UnreadableException {
        ownLanguage = files.languageModel().isEmpty() ? null : readLanguage(Path.of(files.languageModel()));
        words = files.words().isEmpty() ? WordList.EMPTY : readWords(Path.of(files.words()), files.encoding());
        lexicon = files.lexicon().isEmpty() ? Lexicon.EMPTY : readLexicon(Path.of(files.lexicon()), files.encoding());
        recogniser = Recogniser.load(ModelPackage.named(files.model()), device);
        LineModel first = null;
        try {
            first = recogniser instanceof LineModel own ? own : LineModel.load(ModelPackage.shipped("line"), device);
            finder = FinderModel.load(ModelPackage.shipped("finder"), device);
        } catch (UnreadableException e) {
            Stream.of(recogniser, first).filter(Objects::nonNull).forEach(Recogniser::close);
            throw e;
        }
        lineModel = first;
    }

    /** The one that the settings ask for. */
    public Recogniser recogniser() {
        return recogniser;
    }

    /** The recogniser if it is of that kind, and otherwise the shipped one. */
    public LineModel lineModel() {
        return lineModel;
    }

    public boolean isRightToLeft() {
        return lineModel.rules().geometry().rightToLeft();
    }

    /** Regions and their lines, in the reading order of the recogniser's script. */
    List<List<LineTrace>> arrange(List<LineTrace> pieces) {
        return isRightToLeft() ? ReadingOrder.arrangeFromTheRight(pieces) : ReadingOrder.arrange(pieces);
    }

    Lexicon lexicon() {
        return lexicon;
    }

    Emissions emissions(Strip strip) {
        return lineModel.read(strip.ink());
    }

    LineFinder finder() {
        return new LineFinder(finder);
    }

    /** The language that a setting asks for, given a page's lines. */
    Language language(String setting, List<Emissions> lines) {
        if (setting.equals("none") || lines.isEmpty()) {
            return new Language("", new TextPrior(null, words));
        } else if (ownLanguage != null) {
            return new Language("", new TextPrior(ownLanguage, words));
        }
        List<String> codes = setting.equals("auto")
                ? languages.candidates(lines.stream().map(Emissions::greedyText).collect(Collectors.joining(" ")))
                : List.of(setting);
        List<Language> likely = codes.stream()
                .map(code -> new Language(code, new TextPrior(languages.get(code), words)))
                .toList();
        if (likely.size() < 2) {
            return likely.isEmpty() ? language("none", lines) : likely.get(0);
        }
        // A rough reading leans to French, like most of the training pages, so a close call is settled by decoding.
        return likely.stream()
                .map(language -> Map.entry(
                        language,
                        lines.stream()
                                .limit(DECIDING_LINES)
                                .mapToDouble(line -> LineDecoder.fit(line, language.prior()))
                                .sum()))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    private static CharacterModel readLanguage(Path file) throws UnreadableException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            return CharacterModel.read(in);
        } catch (IOException e) {
            throw new UnreadableException(file, e);
        }
    }

    private static WordList readWords(Path file, Charset encoding) throws UnreadableException {
        WordList words = new WordList(TextFiles.read(file, encoding));
        if (words.isEmpty()) {
            throw new UnreadableException(file, "the word list has no word of three or more letters");
        }
        return words;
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
        finder.close();
    }
}
