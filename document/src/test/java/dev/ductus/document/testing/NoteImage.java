package dev.ductus.document.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Box;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.image.Histogram;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.load.PageSources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** Two lines of the sample page as pixels, against which every decoded form of them is held. */
public final class NoteImage {
    public static final int WIDTH = 900;
    public static final int HEIGHT = 240;
    public static final GreyImage IMAGE;

    static {
        try {
            IMAGE = withRoundStop(
                    GreyConversion.of(ImageIO.read(Project.SAMPLE.toFile())).cropped(new Box(40, 220, WIDTH, HEIGHT)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private NoteImage() {}

    /** The font's full stop has a tail, with which lossy encodings can tip the last one into a comma. */
    private static GreyImage withRoundStop(GreyImage note) {
        byte[] pixels = note.toBytes();
        for (int y = 179; y < 190; y++) {
            System.arraycopy(pixels, 190 * WIDTH + 755, pixels, y * WIDTH + 755, 30);
        }
        return new GreyImage(WIDTH, HEIGHT, pixels);
    }

    public static byte[] png(GreyImage image) throws IOException {
        return image.encode("png", 0.9f);
    }

    public static List<PageContent> load(byte[] content) throws IOException {
        return load(content, InputOptions.DEFAULTS);
    }

    /** Loads every page of a file that has a wrong ending, and spaces and an accent in its name. */
    public static List<PageContent> load(byte[] content, InputOptions options) throws IOException {
        Path file = Files.write(Files.createTempFile("lettre à lire ", ".doc"), content);
        try (PageSource source = PageSources.open(file, options)) {
            List<PageContent> pages = new ArrayList<>();
            for (int number = 1; number <= source.pageCount(); number++) {
                pages.add(source.content(number, Deadline.never()));
            }
            return pages;
        } finally {
            Files.delete(file);
        }
    }

    /** Each page is the note at its own size, with no damage reported and no text of its own. */
    public static void assertAreTheNote(List<PageContent> pages) {
        assertThat(pages).isNotEmpty().allSatisfy(page -> {
            assertThat(List.of(page.width(), page.height())).containsExactly(WIDTH, HEIGHT);
            assertThat(page.scan().problems()).isEmpty();
            assertThat(page.text()).isEmpty();
            assertShowsTheNote(page.scan().image());
        });
    }

    /**
     * The ink lies where the note's does, and is clearly darker than the paper. Tones may differ, since the forms have
     * other colours and depths.
     */
    public static void assertShowsTheNote(GreyImage image) {
        assertThat(correlation(image, IMAGE)).as("correlation with the note").isGreaterThan(0.9);
        Histogram greys = image.histogram();
        assertThat(greys.quantile(0.5) - greys.quantile(0.005))
                .as("paper less ink")
                .isGreaterThan(100);
    }

    /** Pearson's correlation between the pixels of two images of one size. */
    public static double correlation(GreyImage one, GreyImage other) {
        double[] first = centred(one);
        double[] second = centred(other);
        return dot(first, second) / Math.sqrt(dot(first, first) * dot(second, second));
    }

    private static double[] centred(GreyImage image) {
        double[] greys = IntStream.range(0, image.width() * image.height())
                .mapToDouble(i -> image.at(i % image.width(), i / image.width()))
                .toArray();
        double mean = Arrays.stream(greys).average().orElseThrow();
        return Arrays.stream(greys).map(grey -> grey - mean).toArray();
    }

    private static double dot(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(i -> one[i] * other[i])
                .sum();
    }
}
