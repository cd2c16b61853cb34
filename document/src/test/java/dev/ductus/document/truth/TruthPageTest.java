package dev.ductus.document.truth;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TruthPageTest {
    private static final String TEXT = "Chère amie, 5 €\nà bientôt";
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final String PAGE = """
            <?xml version="1.0" encoding="UTF-8"?>
            <PcGts xmlns="http://schema.primaresearch.org/PAGE/gts/pagecontent/2013-07-15">
            <Page imageFilename="C:\\scans\\a.png" imageWidth="200" imageHeight="100">
            <ReadingOrder><OrderedGroup><RegionRefIndexed index="1" regionRef="a"/>
            <RegionRefIndexed index="0" regionRef="b"/></OrderedGroup></ReadingOrder>
            <TextRegion id="a"><TextLine custom="uncertain {value:true;}"><Baseline points="10,80 90,82"/>
            <TextEquiv><Unicode>à bientôt</Unicode></TextEquiv></TextLine></TextRegion>
            <TextRegion id="b"><TextLine><Coords points="10,10 90,10 90,40"/><Baseline points="10,30 90,32"/>
            <TextEquiv><Unicode>Chère amie, 5 €</Unicode></TextEquiv></TextLine></TextRegion>
            </Page></PcGts>""";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-32LE,true"})
    void everyFormOfUnicodeGivesTheSameText(String encoding, boolean marked) throws IOException {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            for (Map.Entry<String, String> file :
                    Map.of("a.gt.txt", TEXT, "a.xml", PAGE).entrySet()) {
                String saved = (marked ? "\uFEFF" : "")
                        + Normalizer.normalize(file.getValue(), Normalizer.Form.NFD)
                                .replace("\n", lineEnd);

                assertThat(read(file.getKey(), saved, Charset.forName(encoding)).text())
                        .isEqualTo(TEXT);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"UTF-16LE", "UTF-16BE"})
    void unicodeWithNoMarkIsRefusedUntilItIsNamed(Charset encoding) throws IOException {
        assertThatThrownBy(() -> read("a.gt.txt", "plain words", encoding))
                .hasMessageContainingAll("a.gt.txt", "--encoding");

        assertThat(TruthPage.read(folder.resolve("a.gt.txt"), encoding).text()).isEqualTo("plain words");
    }

    @Test
    void aCodePageIsRefusedUntilItIsNamed() throws IOException {
        assertThatThrownBy(() -> read("a.gt.txt", "first\n" + TEXT, WINDOWS))
                .hasMessageContainingAll("a.gt.txt: line 2", "0xE8", "--encoding");

        assertThat(TruthPage.read(folder.resolve("a.gt.txt"), WINDOWS).text()).isEqualTo("first\n" + TEXT);
    }

    @Test
    void xmlMayDeclareItsCodePage() throws IOException {
        assertThat(read("a.xml", PAGE.replace("UTF-8", "windows-1252"), WINDOWS).text())
                .isEqualTo(TEXT);
    }

    @Test
    void pageXmlGivesGeometryInItsReadingOrderAndScalesToTheImage() throws IOException {
        List<TruthLine> lines = read("a.xml", PAGE, UTF_8).placedLines(100, 50);

        assertThat(lines.get(0).baseline()).containsExactly(new Point(5, 15), new Point(45, 16));
        assertThat(lines).extracting(TruthLine::certain).containsExactly(true, false);
    }

    @Test
    void altoGivesWordsHyphensAndBothFormsOfBaseline() throws IOException {
        TruthPage page = read("a.xml", """
                <alto xmlns="http://www.loc.gov/standards/alto/ns-v2#"><Layout><Page WIDTH="200" HEIGHT="100">
                <TextLine HPOS="10" VPOS="10" WIDTH="80" HEIGHT="30" BASELINE="33">
                <String CONTENT="the" HPOS="10" VPOS="10" WIDTH="20" HEIGHT="30"/><SP/>
                <String CONTENT="mea"/><HYP CONTENT="¬"/></TextLine>
                <TextLine BASELINE="10 70 90 72"><String CONTENT="dow is wet"/></TextLine>
                </Page></Layout></alto>""", UTF_8);

        assertThat(page.text()).isEqualTo("the mea-\ndow is wet");
        assertThat(page.lines())
                .extracting(TruthLine::baseline)
                .containsExactly(
                        List.of(new Point(10, 33), new Point(90, 33)), List.of(new Point(10, 70), new Point(90, 72)));
        assertThat(page.lines().get(0).words())
                .containsExactly(new TruthWord("the", new Box(10, 10, 20, 30).corners()));
    }

    @Test
    void oneLineOfTextFillsALineImageButNotAPage() throws IOException {
        TruthPage page = read("a.gt.txt", "one line of text", UTF_8);

        assertThat(page.placedLines(400, 50))
                .extracting(TruthLine::outline)
                .containsExactly(new Box(0, 0, 400, 50).corners());
        assertThat(page.placedLines(400, 500)).isEmpty();
    }

    @Test
    void anExternalEntityIsNeverResolved() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "private");
        String xml = PAGE.replace("<PcGts", "<!DOCTYPE PcGts [<!ENTITY e SYSTEM \"" + other.toUri() + "\">]><PcGts")
                .replace("amie", "&e;");

        assertThatThrownBy(() -> read("a.xml", xml, UTF_8)).hasMessageContaining("a DOCTYPE is not accepted");
    }

    @Test
    void faultsNameTheFileAndTheCause() {
        assertThatThrownBy(() -> read("a.xml", PAGE.substring(0, 300), UTF_8))
                .hasMessageContainingAll("a.xml: line", "not well-formed");
        assertThatThrownBy(() -> read("a.xml", PAGE.replace("10,30", "10,NaN"), UTF_8))
                .hasMessageContainingAll("a.xml", "Baseline", "10,NaN");
        assertThatThrownBy(() -> read("a.xml", "<mets/>", UTF_8)).hasMessageContaining("neither PAGE XML nor ALTO");
    }

    @Test
    void theImageIsFoundByItsNameOrTheOneThePageGives() throws IOException {
        Path export = Files.createDirectory(folder.resolve("page"));
        TruthPage page = read("page/0001.xml", PAGE, UTF_8);
        TruthFile file = TruthFile.find(folder).get(0);
        assertThatThrownBy(() -> file.image(page)).hasMessageContaining("its image is missing");

        Path named = Files.createFile(folder.resolve("a.png"));
        assertThat(file.image(page).normalize()).isEqualTo(named);

        Path beside = Files.createFile(export.resolve("0001.JPG"));
        assertThat(Files.isSameFile(file.image(page), beside)).isTrue();
    }

    private TruthPage read(String name, String content, Charset encoding) throws IOException {
        return TruthPage.read(Files.writeString(folder.resolve(name), content, encoding), UTF_8);
    }
}
