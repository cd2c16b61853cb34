package dev.ductus.models.recogniser.paragraph;

import static dev.ductus.models.runtime.ModelPackage.field;

import com.google.gson.JsonElement;
import java.io.IOException;

/**
 * The grid over a region whose cells, called places, a {@link ParagraphModel} attends to.
 *
 * @param placeRows the pixel rows of a place, and of a row of features
 * @param placeColumns its pixel columns
 * @param clearance how many rows of places below a line count as read with it
 * @param band how many rows of features make a line
 * @param bandAbove how many of those lie above the one with the baseline
 */
public record AttentionGrid(int placeRows, int placeColumns, int clearance, int band, int bandAbove) {
    public AttentionGrid {
        if (placeRows < 1 || placeColumns < placeRows || clearance < 1 || bandAbove < 0 || band <= bandAbove) {
            throw new IllegalArgumentException("the attention's places do not fit together");
        }
    }

    static AttentionGrid of(JsonElement attention) throws IOException {
        return new AttentionGrid(
                field(attention, "placeRows").getAsInt(),
                field(attention, "placeColumns").getAsInt(),
                field(attention, "clearance").getAsInt(),
                field(attention, "band").getAsInt(),
                field(attention, "bandAbove").getAsInt());
    }
}
