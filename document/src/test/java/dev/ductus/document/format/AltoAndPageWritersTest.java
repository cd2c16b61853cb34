package dev.ductus.document.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Document;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.testing.Project;
import dev.ductus.document.testing.RandomResults;
import dev.ductus.document.testing.Written;
import dev.ductus.document.truth.TruthPage;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.transform.Source;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.xml.sax.SAXException;

class AltoAndPageWritersTest {
    @Test
    void altoAndPageAreValidForAnyTextAndGeometryAndForARealReading() throws Exception {
        Schema alto = schema("xlink.xsd", "alto-4-4.xsd");
        Schema page = schema("pagecontent-2019.xsd");
        for (Document document : Stream.concat(
                        IntStream.range(0, 150).mapToObj(RandomResults::document),
                        Stream.of(
                                SmallPage.DOCUMENT,
                                JsonResults.read(Project.ROOT.resolve("compatibility/formats/result-1.json"))))
                .toList()) {
            alto.newValidator().validate(new StreamSource(new StringReader(Written.text(document, Format.ALTO))));
            page.newValidator()
                    .validate(new StreamSource(new StringReader(
                            Written.text(SmallPage.alone(document.pages().get(0)), Format.PAGE))));
        }
    }

    @Property(seed = "1", tries = 60)
    void altoAndPageReadBackAsGroundTruth(@ForAll long seed) throws IOException {
        Page page = RandomResults.document(seed).pages().get(0);
        Path file = Files.createTempFile("page", ".xml");
        try {
            for (Format format : List.of(Format.ALTO, Format.PAGE)) {
                TruthPage truth =
                        TruthPage.read(Files.writeString(file, Written.text(SmallPage.alone(page), format)), UTF_8);

                assertThat(truth.lines()).zipSatisfy(page.lines(), (read, line) -> {
                    assertThat(read.text()).isEqualTo(Written.inXml(line.text()));
                    assertThat(List.of(read.baseline(), read.outline()))
                            .containsExactly(
                                    format == Format.PAGE ? LineHull.baseline(line) : line.baseline(),
                                    format == Format.PAGE ? LineHull.of(line) : line.outline());
                });
            }
        } finally {
            Files.delete(file);
        }
    }

    @Property(seed = "1", tries = 200)
    void aLinesPolygonInPageIsConvexAndHoldsItsWordsAndBaseline(@ForAll long seed) {
        for (Line line : RandomResults.document(seed).pages().get(0).lines()) {
            List<Point> hull = LineHull.of(line);
            assertThat(hull).hasSizeGreaterThanOrEqualTo(4);
            for (int i = 0; i < hull.size(); i++) {
                Point from = hull.get(i);
                Point to = hull.get((i + 1) % hull.size());
                assertThat(Stream.concat(
                                line.baseline().stream(),
                                line.words().stream().flatMap(word -> word.box().corners().stream())))
                        .allMatch(point -> (to.x() - from.x()) * (point.y() - from.y())
                                >= (to.y() - from.y()) * (point.x() - from.x()));
            }
        }
    }

    @Test
    void pageGivesAWordOneTextUnlessReadingsAreWantedInline() throws IOException {
        Document page = SmallPage.alone(SmallPage.DOCUMENT.pages().get(0));

        assertThat(Written.text(page, Format.PAGE))
                .contains("name=\"alternative\" value=\"hat\"")
                .doesNotContain("<Unicode>hat<");
        assertThat(Written.text(page, Format.PAGE, OutputOptions.Alternatives.INLINE))
                .contains("index=\"2\" conf=\"0.25\"><Unicode>hat<");
    }

    @Property(seed = "1", tries = 60)
    void altosSpacesAndHyphensHaveAPlace(@ForAll long seed) throws IOException {
        assertThat(Written.text(RandomResults.document(seed), Format.ALTO)
                        .lines()
                        .filter(line -> line.matches(" *<(SP|HYP).*")))
                .allMatch(line -> line.matches(".* HPOS=\"\\d+\" VPOS=\"\\d+\" WIDTH=\"[1-9]\\d*\" HEIGHT=\"[1-9].*"));
    }

    @Test
    void altoMarksABrokenWordForRejoiningButNotACompound() throws IOException {
        assertThat(Written.text(SmallPage.DOCUMENT, Format.ALTO))
                .contains(
                        "CONTENT=\"mea\" WC=\"1\" SUBS_TYPE=\"HypPart1\" SUBS_CONTENT=\"meadow,\"",
                        "CONTENT=\"-\"/>",
                        "CONTENT=\"dow,\" WC=\"1\" SUBS_TYPE=\"HypPart2\" SUBS_CONTENT=\"meadow,\"",
                        "CONTENT=\"Saint-\" WC=\"1\"/>");
    }

    @Test
    void altoHasOtherReadingsAsAlternatives() throws IOException {
        assertThat(Written.text(SmallPage.DOCUMENT, Format.ALTO))
                .contains("<ALTERNATIVE PURPOSE=\"probability 0.25\">hat</ALTERNATIVE>");
    }

    private static Schema schema(String... names) throws SAXException {
        SchemaFactory factory = SchemaFactory.newDefaultInstance();
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "");
        return factory.newSchema(Stream.of(names)
                .map(name -> new StreamSource(Project.shared("schemas/" + name).toFile()))
                .toArray(Source[]::new));
    }
}
