package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.ductus.document.testing.Project;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A running Chromium, which takes the steps that {@code browse.js} lists. A script's error fails the step. */
final class Browser implements AutoCloseable {
    private final Process node;
    private final BufferedReader answers;
    private final Writer steps;

    Browser(Path downloads) throws IOException, InterruptedException {
        ProcessBuilder command = Project.command(
                Project.tool("node"),
                Project.ROOT.resolve("integration-tests/readers/browse.js"),
                Project.tool("chromium"),
                downloads);
        command.environment().put("NODE_PATH", Readers.file("node_modules").toString());
        node = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
        answers = node.inputReader(UTF_8);
        steps = node.outputWriter(UTF_8);
    }

    /** Returns the answers of those steps that have one. */
    List<String> take(String... all) throws IOException {
        List<String> given = new ArrayList<>();
        for (String step : all) {
            steps.write(step + "\n");
            steps.flush();
            JsonObject reply = JsonParser.parseString(answers.readLine()).getAsJsonObject();
            assertThat(reply.getAsJsonArray("faults")).as(step).isEmpty();
            if (reply.has("answer")) {
                given.add(reply.get("answer").getAsString());
            }
        }
        return given;
    }

    @Override
    public void close() throws IOException {
        steps.close();
        node.onExit().join();
    }
}
