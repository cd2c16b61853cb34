package dev.ductus.engine.routing;

import dev.ductus.document.Region;
import dev.ductus.engine.result.PageResult;
import java.util.List;

/** The values of the setting {@code print}, which hosts that can call Tesseract have. */
public enum PrintPolicy {
    AUTO,
    TESSERACT,
    DUCTUS;

    /** Whether a page is to have another reading than Ductus's. */
    public boolean wantsOtherReading(PageResult result, List<String> tesseractLanguages) {
        return this != DUCTUS
                && Routing.suitsTesseract(result)
                && !(this == AUTO && Routing.isBetterThanTesseract(result, tesseractLanguages));
    }

    /** The lines of Ductus's reading that go with Tesseract's text of the same page. */
    public List<Region> linesBeside(String other, List<Region> regions) {
        return other.isBlank()
                ? regions
                : this == AUTO
                        ? Routing.linesMissingFrom(new WrittenText(other), regions)
                        : Routing.linesOf(regions, line -> !line.printed());
    }
}
