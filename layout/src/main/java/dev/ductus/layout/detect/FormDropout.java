package dev.ductus.layout.detect;

import dev.ductus.document.image.GreyImage;
import java.util.List;

/** A page without its form's combs, boxes and leader lines, and where the combs were. */
public record FormDropout(GreyImage page, List<Comb> combs) {
    public static FormDropout of(GreyImage page) {
        FormCanvas canvas = new FormCanvas(page);
        List<Comb> combs = CombRemover.erase(canvas);
        LeaderRemover.erase(canvas);
        return new FormDropout(canvas.result(), combs);
    }
}
