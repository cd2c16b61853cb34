package dev.ductus.engine.spotting;

import dev.ductus.document.Word;
import java.nio.file.Path;

/** A word of some page, with the attributes that its picture shows. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Candidate(Path file, int page, Word word, float[] attributes) {}
