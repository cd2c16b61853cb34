package dev.ductus.document.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Reading;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import dev.ductus.document.testing.RandomResults;
import dev.ductus.document.testing.Written;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JsonResultsTest {
    @Property(seed = "1", tries = 60)
    void jsonHoldsTheWholeResult(@ForAll long seed) throws IOException {
        Document document = RandomResults.document(seed);
        Path file = Files.createTempFile("result", ".json");
        try {
            Document loaded = JsonResults.read(Files.writeString(file, Written.text(document, Format.JSON)));

            // Half a surrogate pair has no form in UTF-8.
            assertThat(loaded.pages().toString())
                    .isEqualTo(new String(document.pages().toString().getBytes(UTF_8), UTF_8));
            assertThat(loaded.name()).isEqualTo(document.name());
        } finally {
            Files.delete(file);
        }
    }

    @Test
    void jsonOfVersionOneOpensAndALaterVersionIsRefused(@TempDir Path folder) throws IOException {
        String stored = """
                {"formatVersion":1,"generator":"Ductus 0.1.0","source":"a.tif","pages":[{"number":2,"origin":"recognised",
                "width":90,"height":50,"dpi":300.0,"rotation":180,"skew":-0.5,"language":"en","problems":["one"],
                "regions":[{"lines":[{"baseline":[[1,9],[8,9]],"outline":[[1,2],[8,2],[8,9]],"words":[{"text":"hot",
                "box":[1,2,7,7],"confidence":0.6,"alternatives":[{"text":"hat","probability":0.2}]}]}]}]}]}""";
        Line line = new Line(
                List.of(new Word("hot", new Box(1, 2, 7, 7), 0.6, List.of(new Reading("hat", 0.2)))),
                List.of(new Point(1, 9), new Point(8, 9)),
                List.of(new Point(1, 2), new Point(8, 2), new Point(8, 9)));
        Path file = Files.writeString(folder.resolve("a.json"), stored);

        assertThat(JsonResults.read(file))
                .isEqualTo(new Document(
                        folder.resolve("a.tif"),
                        List.of(new Page(
                                2,
                                Page.Origin.RECOGNISED,
                                90,
                                50,
                                300,
                                180,
                                -0.5,
                                "en",
                                List.of(new Region(List.of(line))),
                                List.of("one")))));

        Files.writeString(file, stored.replace("\"formatVersion\":1", "\"formatVersion\":2"));
        assertThatThrownBy(() -> JsonResults.read(file)).hasMessageContainingAll("a.json", "format version 2");
        Files.writeString(file, stored.substring(0, 60));
        assertThatThrownBy(() -> JsonResults.read(file))
                .hasMessage(file + ": not a Ductus result: it is not JSON, or is cut short");
    }
}
