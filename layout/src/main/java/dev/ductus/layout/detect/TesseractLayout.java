package dev.ductus.layout.detect;

import dev.ductus.document.image.GreyImage;
import dev.ductus.layout.LineTrace;
import java.util.List;
import java.util.Optional;

/** Finds lines by Tesseract's layout analysis. Tess4J and Tesseract are optional, so nothing else may touch them. */
public final class TesseractLayout {
    private TesseractLayout() {}

    /** Why Tesseract cannot be called, with what to install; empty if it can. */
    public static Optional<String> unavailableReason() {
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

    /** Finds the lines. The caller must first check {@link #unavailableReason}. */
    public static List<LineTrace> find(GreyImage page) {
        return new StrokeEdges(page).withSize(TesseractCalls.lines(page));
    }
}
