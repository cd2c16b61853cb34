package dev.ductus.engine.result;

import dev.ductus.document.Page;

/**
 * Something that was lost on a page. Code decides by the kind, and the message is for people.
 *
 * @param message as it stands in {@link Page#problems}
 */
public record Problem(Kind kind, String message) {
    /** What went wrong. */
    public enum Kind {
        /** Nothing of the page was read. */
        PAGE_FAILED,
        /** The image's decoder read past damage, so part of the picture may be missing. */
        DAMAGED_IMAGE,
        /** One line was not read. */
        LINE_FAILED,
        /** The page's time ran out, and what had been read until then was kept. */
        TIME_LIMIT,
        /** Lines in a script that the model cannot read were left out. */
        FOREIGN_SCRIPT,
        /** The page has ink, and it gave no text or only a little. */
        ILLEGIBLE;

        /** Whether the whole page was tried, and the fault is the model's. */
        public boolean isMisreading() {
            return this == FOREIGN_SCRIPT || this == ILLEGIBLE;
        }
    }
}
