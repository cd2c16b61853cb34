package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's links lead somewhere, and the messages that it quotes are the product's own. */
class ManualTest {
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)");

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        List<Path> pages = files("docs", ".md");
        Stream.of("README.md", "CONTRIBUTING.md", "compatibility/README.md")
                .map(Project.ROOT::resolve)
                .forEach(pages::add);
        List<String> broken = new ArrayList<>();
        for (Path page : pages) {
            for (MatchResult link :
                    LINK.matcher(Files.readString(page)).results().toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || !(link.group(2).isEmpty() || anchors(target).contains(link.group(2)))) {
                    broken.add(page.getFileName() + ": " + link.group());
                }
            }
        }
        assertThat(pages).hasSizeGreaterThan(20);
        assertThat(broken).isEmpty();
    }

    @Test
    void everyMessageOnThePageOfErrorsIsInTheSource() throws IOException {
        StringBuilder source = new StringBuilder(Files.readString(Project.ROOT.resolve("bin/ductus")));
        for (String module : List.of(
                "document",
                "collection",
                "models",
                "layout",
                "engine",
                "learning",
                "repositories",
                "review",
                "cli",
                "indexing/search",
                "tika-parser/common")) {
            for (Path file : files(module + "/src/main/java", ".java")) {
                source.append(Files.readString(file));
            }
        }
        List<String> quoted = Files.readAllLines(Project.ROOT.resolve("docs/errors.md")).stream()
                .filter(row -> row.startsWith("| `"))
                .flatMap(row -> Pattern.compile("`([^`]+)`")
                        .matcher(row.substring(0, row.indexOf(" |")))
                        .results())
                .map(message -> message.group(1))
                .toList();
        assertThat(quoted)
                .hasSizeGreaterThan(20)
                .filteredOn(message -> source.indexOf(message) < 0)
                .isEmpty();
    }

    private static List<Path> files(String folder, String ending) throws IOException {
        try (Stream<Path> all = Files.walk(Project.ROOT.resolve(folder))) {
            return new ArrayList<>(
                    all.filter(file -> file.toString().endsWith(ending)).toList());
        }
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("^#+ |[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }
}
