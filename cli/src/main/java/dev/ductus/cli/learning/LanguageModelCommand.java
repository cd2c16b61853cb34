package dev.ductus.cli.learning;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.cli.common.AtomicFile;
import dev.ductus.cli.common.ExitCode;
import dev.ductus.cli.common.Input;
import dev.ductus.document.truth.TruthFile;
import dev.ductus.document.truth.TruthLine;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.models.language.CharacterModel;
import dev.ductus.models.language.CharacterModelBuilder;
import dev.ductus.models.language.TrainingText;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ductus language-model}. */
@Command(
        name = "language-model",
        description = "Builds a character language model from your own text, for --language-model.",
        sortOptions = false)
public final class LanguageModelCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "TEXT",
            arity = "1..*",
            description =
                    "A text file, PAGE XML or ALTO, or a folder of ground truth. A passage that several of them repeat counts once.")
    private List<Path> sources = List.of();

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "The model's file, such as letters.lm.")
    private Path out;

    @Option(
            names = "--encoding",
            defaultValue = "UTF-8",
            paramLabel = "VALUE",
            description = "The code page of files that are not Unicode, such as windows-1252.")
    private Charset encoding = UTF_8;

    @Option(names = "--force", description = "Replace a file that is not a language model.")
    private boolean force;

    @Override
    public Integer call() throws IOException {
        if (!force && Files.exists(out) && !isLanguageModel(out)) {
            throw new ParameterException(
                    command.commandLine(),
                    "--out would overwrite " + out + ", which is not a language model; --force allows that");
        }
        TrainingText corpus = new TrainingText();
        for (Path source : sources) {
            for (Path file : Files.isDirectory(source)
                    ? TruthFile.find(source).stream().map(TruthFile::path).toList()
                    : List.of(source)) {
                if (Input.real(file).equals(Input.real(out))) {
                    throw new ParameterException(command.commandLine(), "--out would overwrite the input " + file);
                }
                corpus.add(TruthPage.read(file, encoding).lines().stream()
                        .filter(TruthLine::certain)
                        .map(TruthLine::text)
                        .toList());
            }
        }
        String text = corpus.text();
        if (text.length() < CharacterModelBuilder.MIN_CHARACTERS) {
            throw new ParameterException(
                    command.commandLine(),
                    "a language model needs at least " + CharacterModelBuilder.MIN_CHARACTERS
                            + " characters of text, and far more to be of use");
        }
        AtomicFile.write(out, stream -> CharacterModelBuilder.build(text, stream));
        command.commandLine()
                .getOut()
                .printf(Locale.ROOT, "%s: %,d bytes, from %,d characters%n", out, Files.size(out), text.length());
        return ExitCode.OK;
    }

    private static boolean isLanguageModel(Path file) throws IOException {
        try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
            return Files.size(file) >= Integer.BYTES && in.readInt() == CharacterModel.MAGIC;
        }
    }
}
