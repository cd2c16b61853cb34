package dev.ductus.document.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Document;
import dev.ductus.document.testing.RandomResults;
import dev.ductus.document.testing.Written;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class HocrWriterTest {
    @Property(seed = "1", tries = 100)
    void hocrHasEveryWordWithAUniqueIdAndABoxOnItsPage(@ForAll long seed) throws Exception {
        Document document = RandomResults.document(seed);

        List<Element> elements = elements(Written.text(document, Format.HOCR));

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
                                    .isEqualTo(Written.inXml(word.text()));
                        });
        assertThat(elements)
                .filteredOn(element -> element.getAttribute("class").equals("ocr_page"))
                .hasSameSizeAs(document.pages())
                .allMatch(
                        page -> page.getAttribute("title").startsWith("image \"a %22b%22%3B <c> & é.tif\"; bbox 0 0 "));
    }

    @Test
    void aBrokenWordIsMarkedForRejoiningAndACompoundIsNot() throws IOException {
        assertThat(Written.text(SmallPage.DOCUMENT, Format.HOCR))
                .contains(">mea\u00AD</span></span>", ">Saint-</span>");
    }

    @Test
    void otherReadingsAreAnAttributeUnlessNoneAreWanted() throws IOException {
        assertThat(Written.text(SmallPage.DOCUMENT, Format.HOCR))
                .contains(
                        "data-alternatives=\"[{&quot;text&quot;:&quot;hat&quot;,&quot;probability&quot;:0.25}]\">hot</span>");
        for (Format format : List.of(Format.HOCR, Format.ALTO, Format.JSON)) {
            assertThat(Written.text(SmallPage.DOCUMENT, format, OutputOptions.Alternatives.NONE))
                    .contains("hot")
                    .doesNotContainPattern("\\bhat\\b");
        }
    }

    @Property(seed = "1", tries = 30)
    void aWordsInlineReadingsFitAnIndex(@ForAll long seed) throws Exception {
        assertThat(elements(Written.text(RandomResults.document(seed), Format.HOCR, OutputOptions.Alternatives.INLINE)))
                .filteredOn(element -> element.getAttribute("class").equals("alternatives"))
                .allMatch(element -> element.getTextContent().length() < 255);
    }

    @Test
    void inlineReadingsAreWrittenAsIndexesReadThem() throws IOException {
        assertThat(Written.text(SmallPage.DOCUMENT, Format.HOCR, OutputOptions.Alternatives.INLINE))
                .contains(
                        "<span class=\"alternatives\"><ins class=\"alt\" title=\"nlp 0.511\">hot</ins><del class=\"alt\" title=\"nlp 1.386\">hat</del></span>",
                        "ppageno 2; scan_res 300 300",
                        "baseline 0 -2");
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
}
