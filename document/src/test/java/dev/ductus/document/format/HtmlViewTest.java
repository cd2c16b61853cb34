package dev.ductus.document.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.testing.Project;
import dev.ductus.document.testing.RandomResults;
import dev.ductus.document.testing.Written;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class HtmlViewTest {
    @Property(seed = "1", tries = 15)
    void noTextCanEndTheEmbeddedData(@ForAll long seed) throws IOException {
        Page page = RandomResults.page(new Random(seed), 1);
        Document document = new Document(Project.SAMPLE, List.of(page));

        String data = Pattern.compile("id=\"result\">([^<]*)</script>")
                .matcher(Written.text(document, Format.HTML))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);

        assertThat(data).isEqualTo(Written.text(document, Format.JSON));
    }
}
