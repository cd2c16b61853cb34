package dev.ductus.it;

import dev.ductus.document.testing.Images;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rendered Arabic with PAGE XML: invented words and numbers, set from the right margin. */
final class ArabicPages {
    private static final String LETTERS = "ابتثجحخدذرزسشصضطظعغفقكلمنهوي" + "االلأإؤءنيم";
    private static final int RIGHT_MARGIN = 1300;

    private ArabicPages() {}

    static void write(Path folder, int count) throws IOException {
        Random random = new Random(1);
        Files.createDirectories(folder);
        for (int number = 0; number < count; number++) {
            List<String> lines = Stream.generate(() -> Stream.generate(() -> word(random))
                            .limit(5L + random.nextInt(5))
                            .collect(Collectors.joining(" ", "في ", "")))
                    .limit(13)
                    .toList();
            write(folder.resolve("page-" + number + ".png"), lines, 30 + random.nextInt(9));
        }
    }

    /** Writes the picture, and its ground truth beside it. */
    static void write(Path png, List<String> lines, int fontSize) throws IOException {
        BufferedImage page = Print.page(List.of(), "DejaVu Sans");
        Graphics2D graphics = page.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setFont(new Font("DejaVu Sans", Font.PLAIN, fontSize));
        graphics.setColor(Color.BLACK);
        StringBuilder xml = new StringBuilder("<PcGts><Page imageWidth='1400' imageHeight='900'><TextRegion>");
        for (int i = 0; i < lines.size(); i++) {
            int left = RIGHT_MARGIN - graphics.getFontMetrics().stringWidth(lines.get(i));
            int row = 100 + 58 * i;
            graphics.drawString(lines.get(i), left, row);
            xml.append(String.format(
                    Locale.ROOT,
                    "<TextLine><Coords points='%1$d,%4$d %2$d,%4$d %2$d,%5$d %1$d,%5$d'/><Baseline points='%1$d,%3$d %2$d,%3$d'/>"
                            + "<TextEquiv><Unicode>%6$s</Unicode></TextEquiv></TextLine>",
                    left,
                    RIGHT_MARGIN,
                    row,
                    row - fontSize * 4 / 5,
                    row + fontSize / 3,
                    lines.get(i)));
        }
        Files.write(png, Images.write("png", page));
        Files.writeString(Path.of(png.toString().replace(".png", ".xml")), xml + "</TextRegion></Page></PcGts>");
    }

    private static String word(Random random) {
        if (random.nextInt(8) == 0) {
            return Integer.toString(random.nextInt(2000));
        }
        return random.ints(2L + random.nextInt(5), 0, LETTERS.length())
                .mapToObj(i -> LETTERS.substring(i, i + 1))
                .collect(Collectors.joining("", "", random.nextInt(8) == 0 ? "ة" : ""));
    }
}
