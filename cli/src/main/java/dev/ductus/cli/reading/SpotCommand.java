package dev.ductus.cli.reading;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.ExitCode;
import dev.ductus.cli.common.Input;
import dev.ductus.cli.common.InputArguments;
import dev.ductus.cli.common.OrderedExecutor;
import dev.ductus.cli.common.SettingFlags;
import dev.ductus.document.Box;
import dev.ductus.engine.Settings;
import dev.ductus.engine.spotting.Ranking;
import dev.ductus.engine.spotting.Spotter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code ductus spot}. */
@Command(
        name = "spot",
        description = "Finds a word in scans by its spelling or by a picture of it, and ranks the places.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class SpotCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Mixin
    private InputArguments given;

    @Option(names = "--word", paramLabel = "WORD", description = "A word to find. May be repeated.")
    private List<String> words = new ArrayList<>();

    @Option(names = "--example", paramLabel = "IMAGE", description = "A picture of a word to find.")
    private @Nullable Path example;

    @Option(
            names = "--box",
            paramLabel = "X,Y,WIDTH,HEIGHT",
            description = "Where the word is in the example, if that is a whole page.")
    private @Nullable String box;

    @Option(names = "--top", paramLabel = "N", description = "How many places to list for each. Default: 20.")
    private int top = 20;

    @Option(names = "--json", description = "Print each place as a JSON object.")
    private boolean json;

    @Option(names = "--quiet", description = "Print problems only, and no progress.")
    private boolean quiet;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Settings settings = SettingFlags.parse(command);
        if (words.isEmpty() && example == null) {
            throw wrong("give --word or --example");
        } else if (top < 1) {
            throw wrong("--top takes 1 or more");
        }
        Box exampleBox = exampleBox();
        try (Console console = new Console(command, quiet);
                Spotter spotter = new Spotter(settings)) {
            Map<String, Ranking> rankings = new LinkedHashMap<>();
            for (String word : words) {
                rankings.put(word, new Ranking(attributes(word, spotter), top));
            }
            if (example != null) {
                rankings.put(example.toString(), new Ranking(spotter.ofExample(example, exampleBox), top));
            }
            List<Input> inputs = Input.find(given.arguments, null, console);
            console.expect(inputs.size());
            OrderedExecutor.run(
                    inputs,
                    Input::file,
                    settings.threads(),
                    console,
                    input -> spotter.scan(
                            input.file(),
                            (page, pageCount) -> console.advance(1, 1.0 / pageCount),
                            word -> rankings.values().forEach(ranking -> ranking.offer(word))),
                    (input, document) ->
                            document.problems().forEach(problem -> console.problem(ExitCode.NOT_ALL_READ, problem)));
            console.clear();
            if (!json) {
                command.commandLine().getOut().println("query\tscore\tfile\tpage\tbox\treading");
            }
            rankings.forEach((query, ranking) -> ranking.hits().forEach(hit -> print(query, hit)));
            return console.exitCode();
        }
    }

    private float[] attributes(String word, Spotter spotter) {
        if (word.strip().contains(" ")) {
            throw wrong("--word takes one word, not \"" + word + "\"");
        }
        return spotter.ofText(word)
                .orElseThrow(() -> wrong("--word: the model knows no letter or digit of \"" + word + "\""));
    }

    private @Nullable Box exampleBox() {
        if (box == null) {
            return null;
        } else if (example == null || !box.matches("[0-9]{1,6}(,[0-9]{1,6}){3}")) {
            throw wrong("--box takes four whole numbers such as 210,300,160,60, and goes with --example");
        }
        int[] numbers =
                Arrays.stream(box.split(",", -1)).mapToInt(Integer::parseInt).toArray();
        return new Box(numbers[0], numbers[1], numbers[2], numbers[3]);
    }

    private void print(String query, Ranking.Hit hit) {
        Box place = hit.word().box();
        JsonArray numbers = new JsonArray();
        List.of(place.x(), place.y(), place.width(), place.height()).forEach(numbers::add);
        JsonObject row = new JsonObject();
        row.addProperty("query", query);
        row.addProperty("score", Math.rint(hit.score() * 1000) / 1000);
        row.addProperty("file", hit.file().toString());
        row.addProperty("page", hit.page());
        row.add("box", numbers);
        row.addProperty("reading", hit.word().text());
        String cells = row.asMap().values().stream()
                .map(cell -> cell.isJsonArray() ? cell.toString().replaceAll("[\\[\\]]", "") : cell.getAsString())
                .map(cell -> cell.replaceAll("\\p{Cc}", "?"))
                .collect(Collectors.joining("\t"));
        command.commandLine().getOut().println(json ? row.toString() : cells);
    }

    private ParameterException wrong(String message) {
        return new ParameterException(command.commandLine(), message);
    }
}
