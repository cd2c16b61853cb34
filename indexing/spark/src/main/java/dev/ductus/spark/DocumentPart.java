package dev.ductus.spark;

import java.io.Serializable;

/** Some pages of a long document, for one task. {@code pages} is a value of that setting. */
record DocumentPart(SourceFile source, int index, String pages) implements Serializable {}
