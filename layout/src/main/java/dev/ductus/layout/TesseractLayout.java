package dev.ductus.layout;

import dev.ductus.document.image.GreyImage;
import java.util.List;
import java.util.Optional;

/** Finds lines by Tesseract's layout analysis. Tess4J and Tesseract are optional, so nothing else may touch them. */
public final class TesseractLayout {
    private TesseractLayout() {}

    /** What to install, unless Tesseract can be called. */
    public static Optional<String> lack() {
        try {
            Class.forName("net.sourceforge.tess4j.TessAPI", false, TesseractLayout.class.getClassLoader());
        } catch (ClassNotFoundException | LinkageError e) {
            return Optional.of("layout tesseract needs Tess4J 5.20 and its dependencies on the class path");
        }
        try {
            TesseractCalls.load();
        } catch (LinkageError e) {
            return Optional.of("layout tesseract needs the library of Tesseract 5, which does not load here; "
                    + "install it, as by \"apt install tesseract-ocr\"");
        }
        return Optional.empty();
    }

    /** There must be no {@link #lack}. */
    public static List<LineTrace> find(GreyImage page) {
        return new StrokeEdges(page).sized(TesseractCalls.lines(page));
    }
}
