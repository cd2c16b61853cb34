package dev.ductus.engine.reading;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.truth.TextFiles;
import dev.ductus.layout.LineFinder;
import dev.ductus.layout.Strip;
import dev.ductus.models.FinderModel;
import dev.ductus.models.LineModel;
import dev.ductus.models.ModelPackage;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.LineDecoder;
import dev.ductus.models.decode.TextPrior;
import dev.ductus.models.language.CharacterModel;
import dev.ductus.models.language.Languages;
import dev.ductus.models.language.WordList;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The networks, language models and word list of one engine. */
public class Models implements AutoCloseable {
    private static final int DECIDING_LINES = 12;

    private final Languages languages = new Languages();
    private final @Nullable CharacterModel ownLanguage;
    private final WordList words;
    private final LineModel recogniser;
    private final FinderModel finder;

    /** A language model with its name, which is empty for none and for the user's own. */
    record Language(String code, TextPrior prior) {}

    /** The two paths are empty for none. */
    public Models(String model, String languageModelPath, String wordsPath, Charset encoding)
            throws UnreadableException {
        ownLanguage = languageModelPath.isEmpty() ? null : readLanguage(Path.of(languageModelPath));
        words = wordsPath.isEmpty() ? WordList.EMPTY : readWords(Path.of(wordsPath), encoding);

        recogniser = LineModel.load(
                model.equals("line") ? ModelPackage.shipped(model) : ModelPackage.at(Path.of(model)),
                ModelPackage.Precision.INT8);
        try {
            finder = FinderModel.load(ModelPackage.shipped("finder"), ModelPackage.Precision.INT8);
        } catch (UnreadableException e) {
            recogniser.close();
            throw e;
        }
    }

    public LineModel recogniser() {
        return recogniser;
    }

    Emissions emissions(Strip strip) {
        return recogniser.read(strip.ink());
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
        // A rough reading leans to French, like most of the training pages, so a close call is settled by decoding.
        return codes.stream()
                .map(code -> new Language(code, new TextPrior(languages.get(code), words)))
                .max(Comparator.comparingDouble(language -> lines.stream()
                        .limit(DECIDING_LINES)
                        .mapToDouble(line -> LineDecoder.fit(line, language.prior()))
                        .sum()))
                .orElseThrow();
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

    @Override
    public void close() {
        recogniser.close();
        finder.close();
    }
}
