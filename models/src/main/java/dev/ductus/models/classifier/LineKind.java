package dev.ductus.models.classifier;

/** What a line can be taken for, in the order of the classifier's outputs. */
public enum LineKind {
    WRITING,
    OTHER_SCRIPT,
    SHOW_THROUGH,
    MARKS
}
