package dev.ductus.engine.reading;

import dev.ductus.document.Line;
import dev.ductus.engine.decoding.DecodedLine;

/** The result of the place stage: a line as it stands in the result, and the decoded line that it came from. */
public record PlacedLine(DecodedLine decoded, Line placed) {}
