package dev.ductus.models.pretrained;

import dev.ductus.document.common.Sha256;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A model on the Hugging Face hub, at one revision. */
public record PublishedModel(String repository, String revision, List<File> files) {
    /** The model that {@code ductus models fetch} gets, and that {@code quality best} uses unless another is named. */
    public static final PublishedModel DEFAULT = new PublishedModel(
            "HuggingFaceTB/SmolLM2-135M",
            "93efa2f097d58c2a74874c7e644dbc9b0cee75a2",
            List.of(
                    new File(LlamaConfig.FILE, 704, "1d556eab73b69c7f11f64c557a2f9c6f440bd4c6b89bb2584a6b498c92603843"),
                    new File(
                            "model.safetensors",
                            269_060_552,
                            "80521b40281d6ce74e35c9282c22539e75aa0ac8578892b2a59955ef78d55da1"),
                    new File(
                            Tokenizer.FILE,
                            2_104_556,
                            "9ca9acddb6525a194ec8ac7a87f24fbba7232a9a15ffa1af0c1224fcd888e47c")));

    /** A file of the model. */
    public record File(String name, long bytes, String sha256) {}

    public String name() {
        return repository.substring(repository.indexOf('/') + 1);
    }

    public long megabytes() {
        return Math.round(files.stream().mapToLong(File::bytes).sum() / 1e6);
    }

    /** The model's name with the start of its revision, as a result records it. */
    public String identity() {
        return repository + "@" + revision.substring(0, Sha256.SHORT_LENGTH);
    }

    /** The model's folder in the user's cache. */
    public Path cacheFolder() {
        Path cache = setting("DUCTUS_CACHE")
                .orElseGet(() -> setting("XDG_CACHE_HOME")
                        .orElseGet(() -> setting("HOME")
                                .orElseGet(() -> Path.of(System.getProperty("user.home")))
                                .resolve(".cache"))
                        .resolve("ductus"));
        return setting("DUCTUS_MODEL_CACHE").orElse(cache.resolve("models")).resolve(name());
    }

    /** Whether a folder has any of the model's files. A fetch that has not finished leaves none. */
    public boolean isIn(Path folder) {
        return files.stream().anyMatch(file -> Files.exists(folder.resolve(file.name())));
    }

    /** Whether these digests, by file name, are this model's. */
    boolean has(Map<String, String> digests) {
        return files.stream().allMatch(file -> file.sha256().equals(digests.get(file.name())));
    }

    private static Optional<Path> setting(String variable) {
        return Stream.ofNullable(System.getenv(variable))
                .filter(value -> !value.isEmpty())
                .map(Path::of)
                .findFirst();
    }
}
