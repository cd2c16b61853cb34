package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.testing.ImageForms;
import dev.ductus.document.testing.PdfForms;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.provider.Arguments;

/** Truncated and byte-flipped copies of every form of image and PDF, read as one batch. */
class DamageTest {
    private static final int COPIES = 700;

    @Test
    void eachGivesAResultOrOneClearLine(@TempDir Path in, @TempDir Path out) throws Exception {
        List<byte[]> fixtures = new ArrayList<>(
                ImageForms.all().map(form -> (byte[]) form.get()[0]).toList());
        for (Arguments form : PdfForms.all().toList()) {
            fixtures.add(Pdfs.of((Pdfs.Painter) form.get()[0]));
        }
        Random random = new Random(1);
        for (int i = 0; i < COPIES; i++) {
            Files.write(in.resolve(i + ".tif"), damaged(fixtures.get(i % fixtures.size()), random));
        }

        Project.Result result = Project.ductus(
                "read",
                in,
                "--out",
                out,
                "--quiet",
                "--lang",
                "none",
                "--orientation",
                "upright",
                "--max-megapixels",
                2);

        assertThat(result.exitCode()).isOne();
        assertThat(result.err().lines())
                .allMatch(line ->
                        line.matches("ductus: " + Pattern.quote(in.toString()) + "/\\d+\\.tif(, page \\d+)?: \\S.*"));
        assertThat(IntStream.range(0, COPIES))
                .allMatch(i ->
                        Files.exists(out.resolve(i + ".txt")) || result.err().contains("/" + i + ".tif"));
    }

    /** Flips fall near either end as often as anywhere, since that is where files keep their structure. */
    private static byte[] damaged(byte[] fixture, Random random) {
        if (random.nextBoolean()) {
            return Arrays.copyOf(fixture, random.nextInt(fixture.length));
        }
        byte[] copy = fixture.clone();
        for (int flips = 1 + random.nextInt(8); flips > 0; flips--) {
            int at = random.nextInt(random.nextBoolean() ? Math.min(400, copy.length) : copy.length);
            copy[random.nextBoolean() ? at : copy.length - 1 - at] ^= (byte) (1 + random.nextInt(255));
        }
        return copy;
    }
}
