package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.ductus.document.image.GreyImage;
import dev.ductus.engine.evaluation.Score;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Guards accuracy on real pages from writers that training has not seen. */
class AccuracyTest {
    /** The bounds are a little short of the figures in docs/accuracy.md, since int8 arithmetic differs between CPUs. */
    @ParameterizedTest
    @CsvSource({"en-washington,6,88", "fr-copiste,9.5,77", "fr-cremma19,16.5,77", "en-stanford,22,82.5", "en-loc,18,80"
    })
    void pagesAreReadFromTheirImagesAlone(String set, double mostCer, double leastRecall, @TempDir Path out)
            throws Exception {
        Path truth = Project.shared("corpus/dev/" + set);

        Project.ductus("read", truth, "--out", out).successfulOutput();

        JsonObject own = json(Project.ductus("eval", truth, "--outputs", out, "--json"));
        JsonObject reference =
                json(Project.run(Project.tool("python3"), Project.shared("tools/score"), truth, out, "--json"));
        System.out.println(set + " " + reference);
        assertThat(own.asMap()).containsAllEntriesOf(reference.asMap());
        assertThat(reference.get("cer").getAsDouble()).isLessThanOrEqualTo(mostCer);
        assertThat(reference.get("recall").getAsDouble()).isGreaterThanOrEqualTo(leastRecall);
    }

    @Test
    void sureWordsAreRightAndBoxesFitTheInk() throws Exception {
        JsonObject figures = json(Project.ductus("eval", Project.shared("corpus/dev/en-washington"), "--json"));

        assertThat(figures.get("sure_words").getAsDouble()).isGreaterThan(70);
        assertThat(figures.get("sure_words_right").getAsDouble()).isGreaterThan(90);
        assertThat(figures.get("word_box_overlap").getAsDouble()).isGreaterThan(40);
        assertThat(figures.get("word_ink_covered").getAsDouble()).isGreaterThan(90);
    }

    @Test
    void otherReadingsAddToRecallOnTheHardestSet() throws Exception {
        JsonObject figures = json(Project.ductus("eval", Project.shared("corpus/dev/en-loc"), "--json"));

        assertThat(figures.get("recall_with_alternatives").getAsDouble()
                        - figures.get("recall").getAsDouble())
                .isGreaterThanOrEqualTo(5);
        assertThat(figures.get("sure_words_right").getAsDouble()).isGreaterThan(90);
    }

    /** The DejaVu fonts are not among those of training. */
    @ParameterizedTest
    @ValueSource(strings = {"DejaVu Serif", "DejaVu Sans", "DejaVu Sans Mono"})
    void cleanPrintIsRead(String family) throws IOException {
        Font font = new Font(family, Font.PLAIN, 34);
        Project.require(font.getFamily().equals(family), "needs the font " + family);
        List<String> lines = List.of(
                "MINUTES OF THE HARBOUR BOARD, 12 October 1931",
                "Present: Mr. J. Quigley (chair), Mrs. Zamora, Dr. Voss.",
                "The engineer reported that 480 yards of the eastern",
                "breakwater had been rebuilt, at a cost of $27,650.",
                "Members asked why the dredging was delayed; he blamed",
                "six weeks of heavy weather & a broken winch.",
                "It was resolved (by 7 votes to 2) to invite tenders",
                "for a new lighthouse, and to review the wharf dues",
                "before next January. Was anything else raised? No.");
        BufferedImage page =
                new GreyImage(1400, 700, new byte[1400 * 700]).inverted().toBufferedImage();
        Graphics2D graphics = page.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setFont(font);
        graphics.setColor(Color.BLACK);
        IntStream.range(0, lines.size()).forEach(i -> graphics.drawString(lines.get(i), 100, 120 + 52 * i));

        String text = Note.read(Images.write("png", page)).pages().get(0).text();

        double cer = Score.ofPage(String.join("\n", lines), text)
                .percent(Score.Figure.CER)
                .orElseThrow();
        System.out.println(family + " CER " + cer);
        assertThat(cer).as(text).isLessThanOrEqualTo(2);
    }

    private static JsonObject json(Project.Result result) {
        return JsonParser.parseString(result.successfulOutput()).getAsJsonObject();
    }
}
