package dev.ductus.engine.reading;

import dev.ductus.engine.result.PageResult;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A page that has been read, except by the pretrained language model. That model is slow, so it waits until the caller
 * knows that it will not read the page again from finer pixels.
 *
 * @param hasSmallWriting whether some writing is far smaller than the page's body
 * @param finished gives the reading with that model's pass, or the same reading if there is no such pass
 */
record Draft(PlacedPage page, boolean hasSmallWriting, Supplier<PlacedPage> finished) {

    /** A result, and the lines that it was made from. */
    record PlacedPage(PageResult result, List<PlacedLine> lines) {}

    PageResult finish(Consumer<PlacedLine> observer) {
        PlacedPage last = finished.get();
        last.lines().forEach(observer);
        return last.result();
    }
}
