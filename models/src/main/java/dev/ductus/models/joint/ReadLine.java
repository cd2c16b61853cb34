package dev.ductus.models.joint;

import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.Emissions;
import java.util.List;
import java.util.function.Supplier;

/**
 * A line with its standard reading.
 *
 * @param emissions in which the words' frames are counted
 * @param otherViews recognises the line in further views, which takes time
 */
public record ReadLine(List<DecodedWord> words, Emissions emissions, Supplier<List<Emissions>> otherViews) {}
