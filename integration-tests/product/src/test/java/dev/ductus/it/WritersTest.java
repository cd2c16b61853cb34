package dev.ductus.it;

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
import dev.ductus.document.format.Format;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.engine.Ductus;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.Source;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

class WritersTest {
    private static final Page BROKEN = new Page(
            3,
            Page.Origin.RECOGNISED,
            200,
            100,
            300,
            0,
            0,
            "en",
            List.of(new Region(List.of(
                    line(
                            10,
                            new Word("hot", new Box(10, 10, 40, 20), 0.6, List.of(new Reading("hat", 0.25))),
                            word("mea-", 60, 10)),
                    line(50, word("dow,", 10, 50), word("Saint-", 60, 50)),
                    line(75, word("Denis", 10, 75))))),
            List.of());

    @Test
    void altoAndPageAreValidForAnyTextAndGeometryAndForARealReading() throws Exception {
        Schema alto = schema("xlink.xsd", "alto-4-4.xsd");
        Schema page = schema("pagecontent-2019.xsd");
        for (Document document : Stream.concat(
                        IntStream.range(0, 150).mapToObj(RandomResults::document),
                        Stream.of(of(BROKEN), Note.ENGINE.read(Project.SAMPLE)))
                .toList()) {
            alto.newValidator().validate(new StreamSource(new StringReader(write(document, Format.ALTO))));
            page.newValidator()
                    .validate(new StreamSource(
                            new StringReader(write(of(document.pages().get(0)), Format.PAGE))));
        }
    }

    @Property(seed = "1", tries = 100)
    void hocrHasEveryWordWithAUniqueIdAndABoxOnItsPage(@ForAll long seed) throws Exception {
        Document document = RandomResults.document(seed);

        List<Element> elements = elements(write(document, Format.HOCR));

        assertThat(elements.stream().map(element -> element.getAttribute("id")).filter(id -> !id.isEmpty()))
                .doesNotHaveDuplicates();
        List<Element> words = elements.stream()
                .filter(element -> element.getAttribute("class").equals("ocrx_word"))
                .toList();
        assertThat(words)
                .zipSatisfy(
                        document.pages().stream()
                                .flatMap(page -> page.words().stream())
                                .toList(),
                        (element, word) -> {
                            assertThat(element.getAttribute("title"))
                                    .startsWith("bbox %d %d %d %d;"
                                            .formatted(
                                                    word.box().x(),
                                                    word.box().y(),
                                                    word.box().right(),
                                                    word.box().bottom()));
                            assertThat(element.getTextContent().replace('\u00AD', '-'))
                                    .startsWith(asXml(word.text()));
                            assertThat(element.getElementsByTagName("del").getLength() == 0
                                            || element.getTextContent().length() < 255)
                                    .isTrue();
                        });
        assertThat(elements)
                .filteredOn(element -> element.getAttribute("class").equals("ocr_page"))
                .hasSameSizeAs(document.pages())
                .allMatch(page -> page.getAttribute("title").contains("; image \"a %22b%22%3B <c> & é.tif\";"));
    }

    @Property(seed = "1", tries = 60)
    void altoAndPageReadBackAsGroundTruth(@ForAll long seed) throws IOException {
        Page page = RandomResults.document(seed).pages().get(0);
        Path file = Files.createTempFile("page", ".xml");
        try {
            for (Format format : List.of(Format.ALTO, Format.PAGE)) {
                TruthPage truth = TruthPage.read(Files.writeString(file, write(of(page), format)), UTF_8);

                assertThat(truth.lines()).zipSatisfy(page.lines(), (read, line) -> {
                    assertThat(read.text()).isEqualTo(asXml(line.text()));
                    assertThat(List.of(read.baseline(), read.outline()))
                            .containsExactly(line.baseline(), line.outline());
                });
            }
        } finally {
            Files.delete(file);
        }
    }

    @Property(seed = "1", tries = 60)
    void jsonHoldsTheWholeResult(@ForAll long seed) throws IOException {
        Document document = RandomResults.document(seed);
        Path file = Files.createTempFile("result", ".json");
        try {
            Document loaded = Ductus.load(Files.writeString(file, write(document, Format.JSON)));

            // Half a surrogate pair has no form in UTF-8.
            assertThat(loaded.pages().toString())
                    .isEqualTo(new String(document.pages().toString().getBytes(UTF_8), UTF_8));
            assertThat(loaded.name()).isEqualTo(document.name());
        } finally {
            Files.delete(file);
        }
    }

    @Property(seed = "1", tries = 15)
    void noTextCanEndTheHtmlViewsDataOrAddALineToPlainText(@ForAll long seed) throws IOException {
        Page page = RandomResults.page(new Random(seed), 1);
        Document document = new Document(Project.SAMPLE, List.of(page));

        String data = Pattern.compile("id=\"result\">([^<]*)</script>")
                .matcher(write(document, Format.HTML))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);

        assertThat(data).isEqualTo(write(document, Format.JSON));
        assertThat(write(document, Format.TEXT).lines().filter(line -> !line.isEmpty()))
                .hasSameSizeAs(page.lines());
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

        assertThat(Ductus.load(file))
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
        assertThatThrownBy(() -> Ductus.load(file)).hasMessageContainingAll("a.json", "format version 2");
        Files.writeString(file, stored.substring(0, 60));
        assertThatThrownBy(() -> Ductus.load(file))
                .hasMessage(file + ": not a Ductus result: it is not JSON, or is cut short");
    }

    @Test
    void aBrokenWordIsMarkedForRejoiningAndACompoundIsNot() throws IOException {
        assertThat(write(of(BROKEN), Format.HOCR)).contains(">mea\u00AD</span></span>", ">Saint-</span>");
        assertThat(write(of(BROKEN), Format.ALTO))
                .contains(
                        "CONTENT=\"mea\" WC=\"1\" SUBS_TYPE=\"HypPart1\" SUBS_CONTENT=\"meadow,\"",
                        "<HYP CONTENT=\"-\"/>",
                        "CONTENT=\"dow,\" WC=\"1\" SUBS_TYPE=\"HypPart2\" SUBS_CONTENT=\"meadow,\"",
                        "CONTENT=\"Saint-\" WC=\"1\"/>");
    }

    @Test
    void otherReadingsAreWrittenAsIndexesReadThem() throws IOException {
        assertThat(write(of(BROKEN), Format.HOCR))
                .contains(
                        "<span class=\"alternatives\"><ins class=\"alt\" title=\"nlp 0.511\">hot</ins><del class=\"alt\" title=\"nlp 1.386\">hat</del></span>",
                        "ppageno 2; scan_res 300 300",
                        "baseline 0 -2");
        assertThat(write(of(BROKEN), Format.ALTO))
                .contains("<ALTERNATIVE PURPOSE=\"probability 0.25\">hat</ALTERNATIVE>");
    }

    @Test
    void textHasAFormFeedBetweenPages() throws IOException {
        String page = "hot mea-\ndow, Saint-\nDenis\n";

        assertThat(write(new Document(Path.of("a"), List.of(BROKEN, Page.failed(4, "lost"), BROKEN)), Format.TEXT))
                .isEqualTo(page + "\f\f" + page);
    }

    private static String asXml(String text) {
        return text.replaceAll("[\\x01\\x{FFFF}\\x{D800}]", "\uFFFD");
    }

    private static Schema schema(String... names) throws SAXException {
        SchemaFactory factory = SchemaFactory.newDefaultInstance();
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "");
        return factory.newSchema(Stream.of(names)
                .map(name -> new StreamSource(Project.shared("schemas/" + name).toFile()))
                .toArray(Source[]::new));
    }

    private static List<Element> elements(String xml) throws Exception {
        NodeList all = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(xml)))
                .getElementsByTagName("*");
        return IntStream.range(0, all.getLength())
                .mapToObj(i -> (Element) all.item(i))
                .toList();
    }

    private static String write(Document document, Format format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Note.ENGINE.write(document, format, out);
        return out.toString(UTF_8);
    }

    private static Document of(Page page) {
        return new Document(Path.of("a.tif"), List.of(page));
    }

    private static Word word(String text, int x, int y) {
        return new Word(text, new Box(x, y, 40, 20), 1, List.of());
    }

    private static Line line(int top, Word... words) {
        return new Line(
                List.of(words),
                List.of(new Point(10, top + 18), new Point(100, top + 18)),
                new Box(10, top, 90, 20).corners());
    }
}
