package dev.ductus.engine.models;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.input.TextFiles;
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
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Holds an engine's language models and favoured words, and selects the model that guides a page's decoding. */
public final class LanguageSelector {
    private static final int DECIDING_LINES = 12;

    private final Languages languages = new Languages();
    private final @Nullable CharacterModel ownLanguage;
    private final WordList words;

    /** A language model and its code. The code is empty for no model and for the user's own. */
    public record Language(String code, TextPrior prior) {}

    /** {@code modelsWords} are favoured beside the user's. */
    public LanguageSelector(ModelFiles files, String modelsWords) throws UnreadableException {
        ownLanguage = files.languageModel().isEmpty() || Files.isDirectory(Path.of(files.languageModel()))
                ? null
                : readLanguage(Path.of(files.languageModel()));
        words = new WordList(modelsWords + " "
                + (files.words().isEmpty() ? "" : readWords(Path.of(files.words()), files.encoding())));
    }

    /** Selects the language that the setting {@code lang} asks for. For {@code auto}, the page's lines decide. */
    public Language select(String setting, List<Emissions> lines) {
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
            return likely.isEmpty() ? select("none", lines) : likely.get(0);
        }
        // A greedy reading leans to French, like most of the training pages, so a close call is settled by decoding.
        // The longest lines decide, since short ones are often names and dates.
        List<Emissions> deciding = lines.stream()
                .sorted(Comparator.comparingInt(line -> -line.greedyText().length()))
                .limit(DECIDING_LINES)
                .toList();
        return likely.stream()
                .map(language -> Map.entry(
                        language,
                        deciding.stream()
                                .mapToDouble(line -> LineDecoder.bestScore(line, language.prior()))
                                .sum()))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    /** The prior of a language that is already chosen. A user's own language model stands in for any. */
    public TextPrior prior(String language) {
        return new TextPrior(
                language.equals("none")
                        ? null
                        : ownLanguage != null
                                ? ownLanguage
                                : Languages.SHIPPED.contains(language) ? languages.get(language) : null,
                words);
    }

    private static CharacterModel readLanguage(Path file) throws UnreadableException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            return CharacterModel.read(in);
        } catch (IOException e) {
            throw new UnreadableException(file, e);
        }
    }

    private static String readWords(Path file, Charset encoding) throws UnreadableException {
        String words = TextFiles.read(file, encoding);
        if (new WordList(words).isEmpty()) {
            throw new UnreadableException(file, "the word list has no word of three or more letters");
        }
        return words;
    }
}
