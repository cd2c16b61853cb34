package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.Project;
import dev.ductus.document.truth.TruthFile;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.engine.evaluation.Score;
import dev.ductus.tika.DuctusMetadata;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Tika3RoutingTest extends RoutingContract implements Tika3 {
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
        List<TruthFile> letters = TruthFile.find(Project.shared("corpus/dev/en-stanford"));
        // Tesseract is slow, so every third letter stands for all unless the manual's figures are wanted.
        for (int i = 0; i < letters.size(); i += Boolean.getBoolean("ductus.allPages") ? 1 : 3) {
            TruthFile file = letters.get(i);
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

    private static double recall(Score score) {
        return score.percent(Score.Figure.RECALL).orElseThrow();
    }
}
