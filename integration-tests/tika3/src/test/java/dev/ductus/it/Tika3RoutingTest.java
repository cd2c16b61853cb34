package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.Project;
import dev.ductus.document.truth.TruthFile;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.learning.evaluation.Score;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.junit.jupiter.api.Test;

class Tika3RoutingTest extends RoutingContract implements Tika3 {
    private static final Pattern TYPED = Pattern.compile("Lettre(?!69)|i08[016]|i090");

    @Test
    void tesseractReadsWithTheLanguagesThatItsOperatorGaveIt() throws Exception {
        Project.tesseract("rus");

        Parsed parsed = parse(
                configured(Manual.example("tika.md", "xml", "eng+rus")),
                write(Images.write("png", Print.page(Print.RUSSIAN))),
                new ParseContext());

        assertThat(parsed.text()).contains("Инженер сообщил");
    }

    @Test
    void realLettersAreFoundAtLeastAsWellAsInPlainTika() throws Exception {
        Project.tesseract();
        Map<String, Score> totals = new TreeMap<>();
        List<TruthFile> letters = TruthFile.find(Project.shared("corpus/dev/en-stanford"));
        for (int i = 0; i < letters.size(); i++) {
            TruthPage truth = TruthPage.read(letters.get(i).path(), UTF_8);
            Path image = letters.get(i).image(truth);
            String kind = TYPED.matcher(letters.get(i).name()).find() ? "typed" : "written";
            // Tesseract is slow, so every fourth letter stands for all unless the manual's figures are wanted.
            boolean compared = Boolean.getBoolean("ductus.allPages") || i % 4 == 2;
            if (compared || kind.equals("typed")) {
                Score own = Score.ofPage(truth.text(), parse(image).text());
                totals.merge(kind + ", with Ductus", own, Score::plus);
                if (compared) {
                    Score plain = Score.ofPage(
                            truth.text(),
                            parse(PLAIN, image, new ParseContext()).text());
                    assertThat(recall(own)).as(letters.get(i).name()).isGreaterThanOrEqualTo(recall(plain));
                    totals.merge(kind + ", plain", plain, Score::plus);
                }
            }
        }
        totals.forEach((name, score) -> System.out.printf(
                "%s: %d pages, recall %.1f, precision %.1f%n",
                name,
                score.pages(),
                recall(score),
                score.percent(Score.Figure.PRECISION).orElseThrow()));
        assertThat(totals.get("typed, with Ductus").pages()).isEqualTo(11);
        assertThat(recall(totals.get("typed, with Ductus"))).isGreaterThanOrEqualTo(89);
    }

    @Test
    void ifTesseractFailsThePrintIsStillRead() throws Exception {
        Project.tesseract();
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
