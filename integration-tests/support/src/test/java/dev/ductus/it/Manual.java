package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;

/** The examples in docs/, so that tests run what users copy. */
final class Manual {
    private Manual() {}

    /** The one fenced block of a language in a page that holds the text. */
    static String example(String page, String language, String holding) throws IOException {
        List<String> blocks = Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Project.ROOT.resolve("docs").resolve(page)))
                .results()
                .map(block -> block.group(1))
                .filter(block -> block.contains(holding))
                .toList();
        assertThat(blocks)
                .as("%s blocks in %s with %s", language, page, holding)
                .hasSize(1);
        return blocks.get(0);
    }
}
