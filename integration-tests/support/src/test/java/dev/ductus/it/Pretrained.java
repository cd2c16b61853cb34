package dev.ductus.it;

import dev.ductus.document.testing.Project;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The pretrained language models of the tests. */
final class Pretrained {

    static final Path FIXTURES = Project.ROOT.resolve("models/src/test/resources/dev/ductus/models/pretrained");

    /** A network with random weights, which loads at once. It shows that a host can run such a model. */
    static final Path TINY = FIXTURES.resolve("tiny");

    static final String IDENTITY = "HuggingFaceTB/SmolLM2-135M@93efa2f097d5";

    private static Project.Result fetch;

    private Pretrained() {}

    /** The real model's folder, in a cache of the tests' own. With no network, the test is skipped. */
    static synchronized Path real() throws IOException, InterruptedException {
        Path cache = Path.of(System.getenv()
                        .getOrDefault("DUCTUS_CACHE", System.getProperty("user.home") + "/.cache/ductus"))
                .resolve("test-models");
        Files.createDirectories(cache);
        try (FileChannel turn =
                FileChannel.open(cache.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            turn.lock();
            if (fetch == null) {
                ProcessBuilder command = Project.launcher("models", "fetch", "--quiet");
                command.environment().put("DUCTUS_MODEL_CACHE", cache.toString());
                fetch = Project.run(command);
            }
        }
        Project.require(fetch.exitCode() == 0, "needs the pretrained language model: " + fetch.err());
        return cache.resolve("SmolLM2-135M");
    }
}
