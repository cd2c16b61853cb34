package dev.ductus.document.input;

import dev.ductus.document.common.Deadline;
import java.io.Closeable;
import java.io.IOException;

/** An open file that yields its pages one at a time. Not for use by two threads at once. */
public interface PageSource extends Closeable {

    int pageCount();

    /** What there is to read on a page, counted from 1. */
    default PageContent content(int number, Deadline deadline) throws IOException {
        return content(number, Reduction.NONE, deadline);
    }

    /** As {@link #content(int, Deadline)}, but the scan of a large master may be reduced. */
    default PageContent content(int number, Reduction reduction, Deadline deadline) throws IOException {
        return PageContent.of(scan(number));
    }

    /** The picture of a page, counted from 1, with everything on it. */
    Scan scan(int number) throws IOException;
}
