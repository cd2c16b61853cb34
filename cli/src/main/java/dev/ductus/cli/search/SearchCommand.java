package dev.ductus.cli.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import dev.ductus.cli.common.Console;
import dev.ductus.collection.intake.ResultFolders;
import dev.ductus.collection.intake.Selection;
import dev.ductus.collection.volume.Catalogue;
import dev.ductus.document.Box;
import dev.ductus.document.input.Description;
import dev.ductus.search.embedded.Hit;
import dev.ductus.search.embedded.ResultIndex;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ductus search}. */
@Command(name = "search", description = "Searches a folder of results, with no server.", sortOptions = false)
public final class SearchCommand implements Callable<Integer> {

    @Spec
    private CommandSpec command;

    @Parameters(index = "0", paramLabel = "RESULTS", description = "A folder of results, or a part of one.")
    private Path results;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "QUERY",
            description = "Each is a search of its own. A page must have all its words; '\"John Smith\"' is a phrase.")
    private List<String> queries = List.of();

    @Option(names = "--top", paramLabel = "N", description = "How many pages to list for each. Default: 50.")
    private int top = 50;

    @Option(names = "--json", description = "Print each page as a JSON object.")
    private boolean json;

    @Option(names = "--quiet", description = "Print problems only, and no progress.")
    private boolean quiet;

    @Override
    public Integer call() throws IOException {
        if (top < 1) {
            throw new ParameterException(command.commandLine(), "--top takes 1 or more");
        }
        try (Console console = new Console(command, quiet);
                Selection selection =
                        new Selection(List.of(results), Optional.empty(), new ResultFolders(UTF_8, console));
                ResultIndex index = new ResultIndex(results)) {
            Catalogue catalogue = new Catalogue(UTF_8, console);
            index.update(selection.results(), console, share -> console.advance("indexing", share));
            console.clear();
            for (String query : queries) {
                ResultIndex.Answer answer = index.search(query, Optional.empty(), 0, top);
                for (ResultIndex.Found found : answer.pages()) {
                    Description description = catalogue
                            .describe(found.result())
                            .result()
                            .description(found.page().number());
                    command.commandLine()
                            .getOut()
                            .println(json ? json(query, found, description) : text(found, description));
                }
                if (!answer.complete()) {
                    console.problem(query + ": the search ran out of time, so pages may be missing");
                } else if (answer.total() == 0 || answer.total() > top) {
                    console.note(query
                            + (answer.total() == 0
                                    ? ": no page is found"
                                    : ": " + top + " of " + answer.total() + " pages are listed (--top)"));
                }
            }
            return console.exitCode();
        }
    }

    private static String text(ResultIndex.Found found, Description description) {
        String how =
                switch (found.hit().rank()) {
                    case CHECKED -> "checked text";
                    case SURE, BEST -> "best reading";
                    case LIKELY, POSSIBLE -> "another reading";
                    case NEAR -> "near spelling";
                };
        String heading = found.result().source() + ", page " + found.page().number()
                + Stream.of(description.title(), description.citation())
                        .filter(part -> !part.isEmpty())
                        .map(part -> "; " + part)
                        .collect(Collectors.joining())
                + " (" + how + ")";
        // A page's text may hold a terminal's escapes.
        return Stream.concat(Stream.of(heading), lines(found, true).stream().map(line -> "    " + line))
                .map(line -> line.replaceAll("\\p{Cc}", "?"))
                .collect(Collectors.joining(System.lineSeparator()));
    }

    private static JsonObject json(String query, ResultIndex.Found found, Description description) {
        Gson gson = new Gson();
        JsonObject row = new JsonObject();
        row.addProperty("query", query);
        row.addProperty("file", found.result().source());
        row.addProperty("page", found.page().number());
        row.addProperty("score", found.hit().score());
        row.addProperty("match", found.hit().rank().kind());
        row.add(
                "boxes",
                gson.toJsonTree(found.matches().stream()
                        .map(Hit.Match::box)
                        .map(box -> List.of(box.x(), box.y(), box.width(), box.height()))
                        .toList()));
        row.add("lines", gson.toJsonTree(lines(found, false)));
        gson.toJsonTree(description).getAsJsonObject().asMap().forEach((key, value) -> {
            if (!value.getAsString().isEmpty()) {
                row.add(key, value);
            }
        });
        return row;
    }

    private static List<String> lines(ResultIndex.Found found, boolean marked) {
        List<Hit.Match> matches = found.matches();
        Set<Box> boxes = matches.stream().map(Hit.Match::box).collect(Collectors.toSet());
        return matches.stream()
                .map(Hit.Match::line)
                .distinct()
                .map(index -> found.page().lines().get(index).words().stream()
                        .map(word -> marked && boxes.contains(word.box()) ? "[" + word.text() + "]" : word.text())
                        .collect(Collectors.joining(" ")))
                .toList();
    }
}
