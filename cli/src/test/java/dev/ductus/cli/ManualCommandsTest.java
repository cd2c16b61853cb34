package dev.ductus.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every command line that the manual shows is one that the program takes. {@code CookbookTest} runs the main ones. */
class ManualCommandsTest {
    private static final Path ROOT = Path.of(System.getProperty("ductus.root"));

    @Test
    void everyExampleParses() throws IOException {
        List<String> examples = new ArrayList<>();
        try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
            for (Path page : Stream.concat(files, Stream.of(ROOT.resolve("README.md")))
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList()) {
                Pattern.compile("(?m)^bin/ductus ([^#>\n]*?)( 2>.*| [#>].*)?$")
                        .matcher(Files.readString(page))
                        .results()
                        .forEach(found -> examples.add(found.group(1)));
            }
        }

        assertThat(examples)
                .hasSizeGreaterThan(40)
                .allSatisfy(example -> assertThatNoException()
                        .as(example)
                        .isThrownBy(() -> Main.commands(OutputStream.nullOutputStream(), true)
                                .parseArgs(example.split(" +", -1))));
    }
}
