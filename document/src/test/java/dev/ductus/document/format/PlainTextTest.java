package dev.ductus.document.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.testing.RandomResults;
import dev.ductus.document.testing.Written;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PlainTextTest {

    @Test
    void textHasAFormFeedBetweenPages() throws IOException {
        String page = "hot mea-\ndow, Saint-\nDenis\n";

        assertThat(Written.text(
                        new Document(Path.of("a"), List.of(SmallPage.PAGE, Page.failed(4, "lost"), SmallPage.PAGE)),
                        Format.TEXT))
                .isEqualTo(page + "\f\f" + page);
    }

    @Property(seed = "1", tries = 15)
    void noWordCanAddALine(@ForAll long seed) throws IOException {
        Page page = RandomResults.page(new Random(seed), 1);
        assertThat(Written.text(SmallPage.alone(page), Format.TEXT).lines().filter(line -> !line.isEmpty()))
                .hasSize(page.regions().stream()
                        .mapToInt(region -> region.isTable()
                                ? region.rows().size()
                                : region.lines().size())
                        .sum());
    }
}
