package dev.ductus.document.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.testing.Project;
import dev.ductus.document.testing.RandomResults;
import dev.ductus.document.testing.Written;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TextAndHtmlTest {
    @Property(seed = "1", tries = 15)
    void noTextCanEndTheHtmlViewsDataOrAddALineToPlainText(@ForAll long seed) throws IOException {
        Page page = RandomResults.page(new Random(seed), 1);
        Document document = new Document(Project.SAMPLE, List.of(page));

        String data = Pattern.compile("id=\"result\">([^<]*)</script>")
                .matcher(Written.text(document, Format.HTML))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);

        assertThat(data).isEqualTo(Written.text(document, Format.JSON));
        assertThat(Written.text(document, Format.TEXT).lines().filter(line -> !line.isEmpty()))
                .hasSameSizeAs(page.lines());
    }

    @Test
    void textHasAFormFeedBetweenPages() throws IOException {
        String page = "hot mea-\ndow, Saint-\nDenis\n";

        assertThat(Written.text(
                        new Document(Path.of("a"), List.of(SmallPage.PAGE, Page.failed(4, "lost"), SmallPage.PAGE)),
                        Format.TEXT))
                .isEqualTo(page + "\f\f" + page);
    }
}
