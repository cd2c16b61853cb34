package dev.ductus.layout;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.image.GreyImage;
import java.util.List;

/** Finds lines by Tesseract's layout analysis. Tess4J and Tesseract are optional, so nothing else may touch them. */
public final class TesseractLayout {
    private TesseractLayout() {}

    /** Fails, saying what to install, unless Tesseract can be called. */
    public static void check() throws UnreadableException {
        try {
            Class.forName("net.sourceforge.tess4j.TessAPI", false, TesseractLayout.class.getClassLoader());
        } catch (ClassNotFoundException | LinkageError e) {
            throw missing("Tess4J 5.20 and its dependencies on the class path; the ductus command has them");
        }
        try {
            TesseractCalls.load();
        } catch (LinkageError e) {
            throw missing("the Tesseract library, which does not load here: install Tesseract 5, "
                    + "as by \"apt install tesseract-ocr\" or \"brew install tesseract\"");
        }
    }

    public static List<LineTrace> find(GreyImage page) throws UnreadableException {
        check();
        return new StrokeEdges(page).sized(TesseractCalls.lines(page));
    }

    private static UnreadableException missing(String what) {
        return new UnreadableException("layout tesseract", "needs " + what);
    }
}
