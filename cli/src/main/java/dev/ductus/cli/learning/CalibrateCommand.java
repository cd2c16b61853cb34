package dev.ductus.cli.learning;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.ductus.cli.common.AtomicFile;
import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.OrderedExecutor;
import dev.ductus.cli.common.SettingFlags;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.truth.TruthFile;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.engine.models.Models;
import dev.ductus.learning.training.ConfidenceExamples;
import dev.ductus.learning.training.ConfidenceFit;
import dev.ductus.models.Recognisers;
import dev.ductus.models.decode.Confidence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code ductus calibrate}. */
@Command(
        name = "calibrate",
        description = "Copies a model package, with its word confidences fitted to pages that it was not trained on.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class CalibrateCommand implements Callable<Integer> {
    private static final String MANIFEST = "model.json";

    @Spec
    private CommandSpec command;

    @Mixin
    private TruthArguments truths;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "A new folder for the package.")
    private Path out;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Settings settings = SettingFlags.parse(command);
        Path model = Path.of(settings.get(Setting.MODEL));
        if (Recognisers.SHIPPED.contains(settings.get(Setting.MODEL)) || !Files.isDirectory(model)) {
            throw new ParameterException(command.commandLine(), "--model must be the folder of a model package");
        } else if (Files.exists(out)) {
            throw new ParameterException(command.commandLine(), "--out: " + out + " already exists");
        }
        List<TruthFile> files = truths.files();
        try (Models models = new Configuration(settings).loadModels();
                Console console = new Console(command, false)) {
            List<ConfidenceFit.Example> examples = new ArrayList<>();
            console.expect(files.size());
            OrderedExecutor.run(
                    files,
                    TruthFile::path,
                    settings.threads(),
                    console,
                    new ConfidenceExamples(models, settings)::of,
                    (file, words) -> {
                        examples.addAll(words);
                        console.advance(1, 1);
                    });
            console.clear();
            if (examples.isEmpty()) {
                throw new UnreadableException(
                        truths.folders.get(0), "the model read no word whose confidence can be fitted");
            }
            copy(model, fit(examples, models.recogniser().spec().confidence()));
            return console.exitCode();
        }
    }

    /** The weights for each kind of decoding that gave words, as {@code model.json} holds them. */
    private JsonObject fit(List<ConfidenceFit.Example> examples, Confidence start) {
        Map<Confidence.Decoding, Confidence.Weights> fitted = new HashMap<>();
        new TreeMap<>(examples.stream()
                        .collect(Collectors.groupingBy(word -> word.evidence().decoding())))
                .forEach((decoding, words) -> {
                    Confidence.Weights weights = ConfidenceFit.fit(words, start.weightsFor(decoding));
                    fitted.put(decoding, weights);
                    JsonElement numbers = new Confidence(fitted).toJson().get(decoding.key());
                    long right =
                            words.stream().filter(ConfidenceFit.Example::right).count();
                    command.commandLine()
                            .getOut()
                            .println(decoding.key() + ": " + numbers + " from " + words.size() + " words, " + right
                                    + " of them right");
                });
        return new Confidence(fitted).toJson();
    }

    /** The manifest is written last, so a copy that is cut short is not a package. */
    private void copy(Path model, JsonObject confidence) throws IOException {
        Files.createDirectories(out);
        try (Stream<Path> entries = Files.list(model)) {
            for (Path file : entries.filter(entry -> Files.isRegularFile(entry) && !entry.endsWith(MANIFEST))
                    .toList()) {
                Files.copy(file, out.resolve(file.getFileName()));
            }
        }
        JsonObject manifest = JsonParser.parseString(Files.readString(model.resolve(MANIFEST)))
                .getAsJsonObject();
        manifest.add("confidence", confidence);
        String json = new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(manifest) + "\n";
        AtomicFile.write(out.resolve(MANIFEST), stream -> stream.write(json.getBytes(UTF_8)));
    }
}
