package dev.ductus.engine.reading;

import dev.ductus.document.Line;

/** A line that its page keeps: as it was decoded, with its picture, and as it stands in the result. */
public record KeptLine(DecodedLine decoded, Line placed) {}
