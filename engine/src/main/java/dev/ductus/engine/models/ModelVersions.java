package dev.ductus.engine.models;

import dev.ductus.document.Provenance;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Sha256;
import dev.ductus.models.runtime.ModelPackage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names and versions of the files that an engine has loaded. Each is empty where there is no such file. */
public record ModelVersions(String recogniser, String ownLanguage, String words, String lexicon) {

    public static ModelVersions of(ModelPackage model, ModelFiles files) throws UnreadableException {
        return new ModelVersions(
                model.identity(), ofFile(files.languageModel()), ofFile(files.words()), ofFile(files.lexicon()));
    }

    /**
     * What read a page.
     *
     * @param language the code of the shipped language model, or empty
     * @param pretrained the identity of the pretrained language model, or empty
     */
    public Provenance provenance(ReadingOptions options, String language, String pretrained) {
        Map<String, String> settings = new HashMap<>(Map.of(
                "lang",
                options.language(),
                "unit",
                options.unit(),
                "layout",
                options.layout(),
                "orientation",
                options.anyOrientation() ? "auto" : "upright",
                "quality",
                options.best() ? "best" : "standard",
                "words",
                words,
                "lexicon",
                lexicon));
        settings.values().removeIf(String::isEmpty);
        return new Provenance(
                recogniser,
                Stream.of(pretrained, options.language().equals("none") ? "" : ownLanguage, language)
                        .filter(name -> !name.isEmpty())
                        .collect(Collectors.joining(" + ")),
                settings);
    }

    private static String ofFile(String setting) throws UnreadableException {
        Path file = Path.of(setting);
        try {
            return Files.isRegularFile(file)
                    ? Sha256.versioned(String.valueOf(file.getFileName()), Files.readAllBytes(file))
                    : "";
        } catch (IOException e) {
            throw new UnreadableException(file, e);
        }
    }
}
