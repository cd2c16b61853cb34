package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.document.truth.TruthFile;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.engine.evaluation.Score;
import dev.ductus.tika.DuctusMetadata;
import dev.ductus.tika3.DuctusParser;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.tika.Tika;
import org.apache.tika.config.ServiceLoader;
import org.apache.tika.config.TikaConfig;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.mime.MediaTypeRegistry;
import org.apache.tika.parser.AutoDetectParser;
import org.apache.tika.parser.DefaultParser;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.ocr.TesseractOCRConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.ContentHandler;

/** Tika 3 as a library. */
class Tika3Test extends TikaContract {
    private static final Parser TIKA = new AutoDetectParser();
    private static final Parser PLAIN = new AutoDetectParser(new DefaultParser(
            MediaTypeRegistry.getDefaultRegistry(), new ServiceLoader(), List.of(DuctusParser.class)));

    @Override
    Parser tika() {
        return TIKA;
    }

    @Override
    Parser plainTika() {
        return PLAIN;
    }

    @Override
    Parser tikaForStamps() throws Exception {
        return configured(Manual.example("tika.md", "xml", "ocrStrategyAuto"));
    }

    @Override
    void parse(Parser parser, Path file, ContentHandler handler, Metadata metadata, ParseContext context)
            throws Exception {
        try (InputStream in = Files.newInputStream(file)) {
            parser.parse(in, handler, metadata, context);
        }
    }

    @Override
    ParseContext withoutOcr() {
        TesseractOCRConfig off = new TesseractOCRConfig();
        off.setSkipOcr(true);
        ParseContext context = new ParseContext();
        context.set(TesseractOCRConfig.class, off);
        return context;
    }

    @Override
    String jarName() {
        return "tika-parser/tika3/target/ductus-tika3-all.jar";
    }

    @Test
    void tesseractReadsWithTheLanguagesThatItsOperatorGaveIt() throws Exception {
        Project.require(
                Project.run(Project.tool("tesseract"), "--list-langs").out().contains("rus"),
                "needs Tesseract's Russian");

        Parsed parsed = parse(
                configured(Manual.example("tika.md", "xml", "eng+rus")),
                write(Images.write("png", Print.page(Print.RUSSIAN))),
                new ParseContext());

        assertThat(parsed.text()).contains("Инженер сообщил");
    }

    @Test
    void realLettersAreFoundAtLeastAsWellAsInPlainTika() throws Exception {
        Project.tool("tesseract");
        Map<String, Score> totals = new TreeMap<>();
        for (TruthFile file : TruthFile.find(Project.shared("corpus/dev/en-stanford"))) {
            TruthPage truth = TruthPage.read(file.path(), UTF_8);
            Parsed parsed = parse(file.image(truth));
            Score own = Score.ofPage(truth.text(), parsed.text());
            Score plain = Score.ofPage(
                    truth.text(),
                    parse(PLAIN, file.image(truth), new ParseContext()).text());

            assertThat(recall(own)).as(file.name()).isGreaterThanOrEqualTo(recall(plain));
            String kind = parsed.values(DuctusMetadata.TESSERACT_PAGES).isEmpty() ? "written" : "printed";
            totals.merge(kind + ", with Ductus", own, Score::plus);
            totals.merge(kind + ", plain", plain, Score::plus);
            if (kind.equals("printed")) {
                Parsed kept = parse(TIKA, file.image(truth), request("print", "ductus"));
                totals.merge("printed, kept from Tesseract", Score.ofPage(truth.text(), kept.text()), Score::plus);
            }
        }
        totals.forEach((name, score) -> System.out.printf(
                "%s: %d pages, recall %.1f, precision %.1f%n",
                name,
                score.pages(),
                recall(score),
                score.percent(Score.Figure.PRECISION).orElseThrow()));
        assertThat(totals).hasSize(5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"en-washington", "fr-copiste", "fr-cremma19"})
    void noRealHandwrittenPageGoesToTesseract(String set) throws Exception {
        Project.tool("tesseract");
        for (TruthFile file : TruthFile.find(Project.shared("corpus/dev/" + set))) {
            Parsed parsed = parse(file.image(TruthPage.read(file.path(), UTF_8)));

            assertThat(parsed.values(DuctusMetadata.TESSERACT_PAGES))
                    .as(file.name())
                    .isEmpty();
        }
    }

    private static double recall(Score score) {
        return score.percent(Score.Figure.RECALL).orElseThrow();
    }

    @Test
    void ifTesseractFailsThePrintIsStillRead() throws Exception {
        Project.tool("tesseract");
        Parser broken = configured(Manual.example("tika.md", "xml", "eng+rus").replace("eng+rus", "zzz"));

        Parsed parsed = parse(broken, write(Images.write("png", Print.page(Print.ENGLISH))), new ParseContext());

        assertThat(parsed.text()).contains("engineer");
        assertThat(parsed.values(TikaCoreProperties.TIKA_META_EXCEPTION_WARNING))
                .singleElement()
                .asString()
                .contains("Tesseract failed");
    }

    @ParameterizedTest
    @CsvSource({
        "<lang>xx</lang>,lang takes one of",
        "<tongue>en</tongue>,no setting named tongue",
        "<words>absent.txt</words>,absent.txt: no such file"
    })
    void aWrongSettingStopsTikasStart(String setting, String message) {
        assertThatThrownBy(() ->
                        configured(Manual.example("tika.md", "xml", "eng+rus").replace("<lang>en</lang>", setting)))
                .hasStackTraceContaining(message);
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
        Path note = write(Note.png(Note.IMAGE));
        int before = Sessions.open(getClass().getClassLoader()::loadClass);

        parse(configured(xml), write("No scan here.".getBytes(UTF_8)), new ParseContext());
        assertThat(Sessions.open(getClass().getClassLoader()::loadClass)).isEqualTo(before);
        parse(configured(xml), note, new ParseContext());
        parse(configured(xml.replace(">en<", ">fr<")), note, new ParseContext());
        assertThat(Sessions.open(getClass().getClassLoader()::loadClass)).isEqualTo(before + Sessions.OF_AN_ENGINE);
    }

    private static Parser configured(String xml) throws Exception {
        return new AutoDetectParser(new TikaConfig(new ByteArrayInputStream(xml.getBytes(UTF_8))));
    }
}
