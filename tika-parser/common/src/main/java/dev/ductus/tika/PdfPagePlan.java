package dev.ductus.tika;

import dev.ductus.document.Page;
import dev.ductus.engine.result.PageResult;
import dev.ductus.engine.result.ScanReading;
import dev.ductus.engine.routing.Routing;
import dev.ductus.engine.routing.WrittenText;

/** What becomes of a PDF's page, given Ductus's reading of it. */
enum PdfPagePlan {
    /** Ductus has nothing to add, and Tika treats the page as it would alone. */
    LEAVE_TO_TIKA,
    /** A typed page or a failed one, which Tika treats as it would alone. What Ductus found besides is added. */
    ADD_TO_TIKA,
    /** A scan. It follows Tika's text of the page, such as a stamp. */
    READ,
    /** A scan whose reading takes the place of its old OCR layer. */
    REPLACE_OCR,
    /** A scan of print or of another script whose OCR layer stays. The lines that the layer lacks are added. */
    KEEP_OCR,
    /** The page is not read, by Tika either: it was not chosen, or the time is up. */
    SKIP;

    /** A page with more letters of its own than this is a typed one with pictures, not a stamped scan. */
    private static final int LONGEST_STAMP = 300;

    /** {@code wantsOtherReading} is as {@link PageWriter#wantsOtherReading} gives it. */
    static PdfPagePlan of(PageResult result, boolean wantsOtherReading) {
        ScanReading scan = result.scan();
        if (result.page().origin() == Page.Origin.FAILED) {
            return ADD_TO_TIKA;
        } else if (!scan.oldOcr().isEmpty() && !scan.figuresOnly()) {
            return scan.regions().isEmpty() || (wantsOtherReading && Routing.trustsOldOcr(scan))
                    ? KEEP_OCR
                    : REPLACE_OCR;
        }
        int ownLetters = WrittenText.of(result.page().regions()).length()
                - WrittenText.of(scan.regions()).length();
        if (scan.figuresOnly() || ownLetters > LONGEST_STAMP) {
            return scan.regions().isEmpty() ? LEAVE_TO_TIKA : ADD_TO_TIKA;
        }
        return scan.regions().isEmpty() && result.problems().isEmpty() ? LEAVE_TO_TIKA : READ;
    }

    boolean allowsTikasOcr() {
        return this == LEAVE_TO_TIKA || this == ADD_TO_TIKA;
    }
}
