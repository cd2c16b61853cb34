package dev.ductus.document.truth;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageXmlOrderTest {
    @TempDir
    Path folder;

    @Test
    void nestedGroupsAreReadOneAfterTheOther() throws IOException {
        String order = """
                <ReadingOrder><OrderedGroup>
                  <OrderedGroupIndexed index="1"><RegionRefIndexed index="1" regionRef="d"/><RegionRefIndexed index="0" regionRef="c"/></OrderedGroupIndexed>
                  <UnorderedGroupIndexed index="0"><RegionRef regionRef="a"/><RegionRef regionRef="b"/></UnorderedGroupIndexed>
                </OrderedGroup></ReadingOrder>""";

        assertThat(lines(order
                        + Stream.of("e", "d", "b", "c", "a")
                                .map(id -> "<TextRegion id='" + id + "'>" + line(id, 0) + "</TextRegion>")
                                .collect(Collectors.joining())))
                .containsExactly("a", "b", "c", "d", "e");
    }

    @Test
    void transkribussIndexesOrderRegionsAndLines() throws IOException {
        assertThat(lines("<TextRegion custom='readingOrder {index:1;}'>" + line("c", 10) + line("b", 2)
                        + "</TextRegion><TextRegion custom='readingOrder {index:0;}'>" + line("a", 0)
                        + "</TextRegion>"))
                .containsExactly("a", "b", "c");
    }

    private static String line(String text, int index) {
        return "<TextLine custom='readingOrder {index:" + index + ";}'><TextEquiv><Unicode>" + text
                + "</Unicode></TextEquiv></TextLine>";
    }

    private List<String> lines(String content) throws IOException {
        Path file = Files.writeString(
                folder.resolve("page.xml"),
                "<PcGts><Page imageWidth='9' imageHeight='9'>" + content + "</Page></PcGts>");
        return TruthPage.readAll(file, UTF_8).get(0).lines().stream()
                .map(TruthLine::text)
                .toList();
    }
}
