package dev.ductus.cli.learning;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.truth.TruthFile;
import dev.ductus.learning.adaptation.NetworkTrainer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;

/** The output folder of {@code ductus train}: the model package, and below it the work from which a run resumes. */
record TrainingFolder(Path out) {
    static final String CHECKPOINT = NetworkTrainer.CHECKPOINT;

    /**
     * Opens a new folder, or one whose run began with the same pages and model. Anything else is refused, so that no
     * package is overwritten and no finished run is mistaken for one on new pages.
     */
    static TrainingFolder open(Path out, String model, List<TruthFile> pages, List<TruthFile> heldBack)
            throws IOException {
        TrainingFolder folder = new TrainingFolder(out);
        Path file = folder.work().resolve("stamp");
        String stamp = UUID.nameUUIDFromBytes((model + contents(pages) + contents(heldBack)).getBytes(UTF_8))
                .toString();
        String[] existing = out.toFile().list();
        if (Files.isRegularFile(out) || (existing != null && existing.length > 0 && !Files.exists(file))) {
            throw new UnreadableException(out, "is in use for something else; give a new --out");
        } else if (Files.exists(file) && !Files.readString(file).equals(stamp)) {
            throw new UnreadableException(
                    out,
                    "holds a run on other pages or from another model; give a new --out, and --model " + out
                            + " to build on it");
        }
        Files.createDirectories(folder.work());
        Files.writeString(file, stamp);
        return folder;
    }

    Path set() {
        return work().resolve("set");
    }

    Path heldBackSet() {
        return work().resolve("held-back");
    }

    Path run() {
        return work().resolve("run");
    }

    Path weights() {
        return run().resolve("weights.safetensors");
    }

    /** Whether training has begun. If so, the prepared sets are complete. */
    boolean hasBegun() {
        return Files.exists(weights());
    }

    private Path work() {
        return out.resolve("training");
    }

    /**
     * Identifies pages by name and content, so that they may move between two runs. An unreadable page is reported
     * later.
     */
    private static List<String> contents(List<TruthFile> files) {
        return files.stream()
                .map(file -> {
                    try {
                        return file.name() + UUID.nameUUIDFromBytes(Files.readAllBytes(file.path()));
                    } catch (IOException e) {
                        return file.name();
                    }
                })
                .toList();
    }
}
