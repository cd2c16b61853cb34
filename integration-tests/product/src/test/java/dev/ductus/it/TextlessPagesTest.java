package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.Project;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Setting;
import java.awt.AlphaComposite;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Twenty kinds of page with no writing on their face. */
class TextlessPagesTest {
    private static final int WIDTH = 1000;
    private static final int HEIGHT = 1300;

    private static final Set<String> INKED =
            Set.of("blots", "scratches", "book edges", "drawing", "hatching", "halftone", "strong show-through");

    private static Ductus paragraph;

    @BeforeAll
    static void load() throws IOException {
        paragraph = Ductus.builder().set(Setting.MODEL, "paragraph").build();
    }

    @AfterAll
    static void close() {
        paragraph.close();
    }

    static Stream<Arguments> pages() throws IOException {
        BufferedImage back = GreyConversion.of(ImageIO.read(Project.SAMPLE.toFile()))
                .mirrored()
                .scaled(0.4)
                .resized(WIDTH, HEIGHT)
                .toBufferedImage();
        Map<String, BiConsumer<Graphics2D, Random>> kinds = new LinkedHashMap<>();
        kinds.put("plain paper", (g, r) -> {});
        kinds.put("black", (g, r) -> g.fillRect(0, 0, WIDTH, HEIGHT));
        kinds.put("ruled", (g, r) -> repeat(28, i -> g.drawLine(0, 60 + 44 * i, WIDTH, 62 + 44 * i)));
        kinds.put(
                "squared",
                (g, r) -> repeat(
                        60, i -> g.drawRect(-5, -5, 24 * i, 24 * i + 2000), i -> g.drawLine(0, 24 * i, WIDTH, 24 * i)));
        kinds.put("empty table", (g, r) -> repeat(60, i -> g.drawRect(80 + i % 4 * 200, 100 + i / 4 * 70, 200, 70)));
        kinds.put(
                "dotted leaders", (g, r) -> repeat(1600, i -> g.fillOval(100 + i % 80 * 10, 100 + i / 80 * 55, 3, 3)));
        kinds.put(
                "staves",
                (g, r) -> repeat(50, i -> g.drawLine(80, 90 + i * 12 + i / 5 * 60, 920, 90 + i * 12 + i / 5 * 60)));
        kinds.put(
                "dust",
                (g, r) -> repeat(
                        900, i -> g.fillOval(r.nextInt(WIDTH), r.nextInt(HEIGHT), 1 + r.nextInt(5), 1 + r.nextInt(5))));
        kinds.put(
                "blots",
                (g, r) -> repeat(
                        25,
                        i -> g.fillOval(r.nextInt(WIDTH), r.nextInt(HEIGHT), 5 + r.nextInt(60), 5 + r.nextInt(40))));
        kinds.put(
                "scratches",
                (g, r) -> repeat(
                        30, i -> g.drawLine(r.nextInt(WIDTH), r.nextInt(HEIGHT), r.nextInt(WIDTH), r.nextInt(HEIGHT))));
        kinds.put(
                "punch holes and edge",
                (g, r) -> repeat(
                        4, i -> g.fillOval(50, 200 + 280 * i, 36, 36), i -> g.fillRect(WIDTH - 40, 0, 40, HEIGHT)));
        kinds.put(
                "book edges",
                (g, r) -> repeat(
                        14,
                        i -> g.drawRect(
                                10 + 3 * i + r.nextInt(3), 10 + 2 * i, WIDTH - 30 - 7 * i, HEIGHT - 30 - 5 * i)));
        kinds.put(
                "drawing",
                (g, r) -> repeat(
                        40,
                        i -> g.drawArc(
                                r.nextInt(600),
                                r.nextInt(900),
                                60 + r.nextInt(400),
                                60 + r.nextInt(400),
                                r.nextInt(360),
                                200)));
        kinds.put(
                "hatching",
                (g, r) -> repeat(
                        500,
                        i -> g.drawLine(
                                200 + i % 100 * 6,
                                200 + i / 100 * 170,
                                280 + i % 100 * 6 + r.nextInt(9),
                                340 + i / 100 * 170)));
        kinds.put(
                "halftone",
                (g, r) -> repeat(
                        10_000, i -> g.fillOval(100 + i % 100 * 8, 200 + i / 100 * 8, 2 + i % 100 / 17, 2 + i / 1700)));
        kinds.put("stains", (g, r) -> clouds(g, r, 14, 0.25f));
        kinds.put("photograph", (g, r) -> repeat(4, i -> clouds(g, r, 6 << (2 * i), 1f / (1 + i))));
        kinds.put("film grain", (g, r) -> clouds(g, r, 700, 0.6f));
        kinds.put("faint show-through", (g, r) -> overlay(g, back, 0.12f));
        kinds.put("strong show-through", (g, r) -> overlay(g, back, 0.5f));
        return kinds.entrySet().stream()
                .map(kind -> Arguments.argumentSet(kind.getKey(), kind.getValue(), INKED.contains(kind.getKey())));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void givesNoWordsAndSaysSoIfItHasInk(BiConsumer<Graphics2D, Random> painter, boolean inked) throws IOException {
        BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        Random random = new Random(1);
        graphics.setBackground(new Color(228, 222, 205));
        graphics.clearRect(0, 0, WIDTH, HEIGHT);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        clouds(graphics, random, 300, 0.03f);
        graphics.setColor(new Color(40, 35, 30));
        graphics.setStroke(new BasicStroke(1.6f));
        painter.accept(graphics, random);

        byte[] jpeg = Images.write("jpeg", image);

        assertThat(List.of(Note.read(jpeg), Note.read(jpeg, paragraph))).allSatisfy(document -> {
            assertThat(document.problems()).hasSize(inked ? 1 : 0);
            assertThat(document.pages().get(0).text()).isEmpty();
        });
    }

    private static void repeat(int times, IntConsumer... steps) {
        Stream.of(steps).forEach(step -> IntStream.range(0, times).forEach(step));
    }

    private static void clouds(Graphics2D graphics, Random random, int cells, float opacity) {
        byte[] noise = new byte[cells * cells];
        random.nextBytes(noise);
        overlay(
                graphics,
                new GreyImage(cells, cells, noise).resized(WIDTH, HEIGHT).toBufferedImage(),
                opacity);
    }

    private static void overlay(Graphics2D graphics, BufferedImage image, float opacity) {
        graphics.setComposite(AlphaComposite.SrcOver.derive(opacity));
        graphics.drawImage(image, 0, 0, null);
        graphics.setComposite(AlphaComposite.SrcOver);
    }
}
