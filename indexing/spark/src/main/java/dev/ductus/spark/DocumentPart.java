package dev.ductus.spark;

import dev.ductus.collection.Assignment;
import java.io.Serializable;
import java.util.List;

/** A file with its place among the results, and those of its pages that one task reads. No pages stands for all. */
record DocumentPart(SourceFile source, Assignment assignment, List<Integer> pages) implements Serializable {

    DocumentPart withPages(List<Integer> some) {
        return new DocumentPart(source, assignment, List.copyOf(some));
    }
}
