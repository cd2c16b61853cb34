package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import dev.ductus.tika.DuctusMetadata;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import org.apache.tika.Tika;
import org.apache.tika.parser.ParseContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tika 3 as a library. */
class Tika3Test extends TikaContract implements Tika3 {

    @ParameterizedTest
    @CsvSource({
        "<lang>xx</lang>,lang takes one of",
        "<device>cuda</device>,device cuda: this build of Ductus has no CUDA support",
        "<tongue>en</tongue>,no setting named tongue",
        "<words>absent.txt</words>,absent.txt: no such file"
    })
    void aWrongSettingStopsTikasStart(String setting, String message) {
        assertThatThrownBy(() ->
                        configured(Manual.example("tika.md", "xml", "eng+rus").replace("<lang>en</lang>", setting)))
                .hasStackTraceContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"spell", "phoc", "paragraph"})
    void anotherShippedModelIsChosenByItsName(String model) throws Exception {
        String xml =
                Manual.example("tika.md", "xml", "eng+rus").replace("<lang>en</lang>", "<model>" + model + "</model>");

        Parsed parsed = parse(configured(xml), Project.SAMPLE, request("unit", "word"));

        assertThat(parsed.text()).contains("morning", "letters");
        assertThat(parsed.values(DuctusMetadata.MODEL)).containsExactly(model);
    }

    @Test
    void tesseractsLayoutSaysWhatTheJarLacks() throws Exception {
        assertThatThrownBy(() -> parse(
                        configured(Manual.example("tika.md", "xml", "eng+rus")),
                        Project.SAMPLE,
                        request("layout", "tesseract")))
                .hasStackTraceContaining("needs Tess4J");
    }

    /** DSpace's text extractor makes this call. */
    @Test
    void theFacadeReadsAScannedPdf() throws Exception {
        assertThat(new Tika().parseToString(new ByteArrayInputStream(Pdfs.of(Pdfs.scan()))))
                .contains("meadow");
    }

    @Test
    void modelsLoadForTheFirstImageAndOnlyOnce() throws Exception {
        String xml = Manual.example("tika.md", "xml", "eng+rus").replace(">2<", ">7<");
        Path note = write(NoteImage.png(NoteImage.IMAGE));
        int before = Sessions.open(getClass().getClassLoader()::loadClass);

        parse(configured(xml), write("No scan here.".getBytes(UTF_8)), new ParseContext());
        assertThat(Sessions.open(getClass().getClassLoader()::loadClass)).isEqualTo(before);
        parse(configured(xml), note, new ParseContext());
        parse(configured(xml.replace(">en<", ">fr<")), note, new ParseContext());
        assertThat(Sessions.open(getClass().getClassLoader()::loadClass)).isEqualTo(before + Sessions.OF_AN_ENGINE);
    }
}
