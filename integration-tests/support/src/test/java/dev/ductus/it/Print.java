package dev.ductus.it;

import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;

/** Printed pages in the DejaVu fonts, which are not among those of training. */
final class Print {
    static final List<String> ENGLISH = List.of(
            "MINUTES OF THE HARBOUR BOARD, 12 October 1931",
            "Present: Mr. J. Quigley (chair), Mrs. Zamora, Dr. Voss.",
            "The engineer reported that 480 yards of the eastern",
            "breakwater had been rebuilt, at a cost of $27,650.",
            "Members asked why the dredging was delayed; he blamed",
            "six weeks of heavy weather & a broken winch.",
            "It was resolved (by 7 votes to 2) to invite tenders",
            "for a new lighthouse, and to review the wharf dues",
            "before next January. Was anything else raised? No.");
    static final List<String> RUSSIAN = List.of(
            "Инженер сообщил, что восточный мол восстановлен.",
            "Члены совета спросили, почему работы задержались.",
            "Он сослался на плохую погоду и сломанную лебёдку.",
            "Решено объявить торги на постройку нового маяка.");
    static final List<String> GREEK = List.of(
            "Ο μηχανικός ανέφερε ότι ο ανατολικός μόλος είναι έτοιμος.",
            "Τα μέλη ρώτησαν γιατί καθυστέρησαν οι εργασίες.",
            "Αποφασίστηκε να χτιστεί ένας καινούργιος φάρος.");
    static final List<String> ARABIC = List.of(
            "قال المهندس إن الرصيف الشرقي قد أعيد بناؤه",
            "وسأل الأعضاء عن سبب تأخر العمل في الميناء",
            "وتقرر بناء منارة جديدة قبل نهاية السنة");

    private Print() {}

    static BufferedImage page(List<String> lines) {
        return page(lines, "DejaVu Serif");
    }

    /** The lines start at the top, and leave the lowest 300 rows free. */
    static BufferedImage page(List<String> lines, String family) {
        Font font = Project.font(family, Font.PLAIN, 34);
        BufferedImage page =
                new GreyImage(1400, 900, new byte[1400 * 900]).inverted().toBufferedImage();
        Graphics2D graphics = page.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setFont(font);
        graphics.setColor(Color.BLACK);
        IntStream.range(0, lines.size()).forEach(i -> graphics.drawString(lines.get(i), 100, 120 + 52 * i));
        return page;
    }

    /** A PDF page that is a scan of the lines. */
    static Pdfs.Painter painter(List<String> lines) {
        return (pdf, page, content) -> {
            page.setMediaBox(new PDRectangle(700, 450));
            content.drawImage(Pdfs.jpeg(pdf, GreyConversion.of(page(lines))), 0, 0, 700, 450);
        };
    }
}
