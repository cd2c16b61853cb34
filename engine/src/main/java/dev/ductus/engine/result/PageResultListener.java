package dev.ductus.engine.result;

/** The internal form of the public page listener, which also gets the kinds of each page's problems. */
public interface PageResultListener {
    /** Takes each page in order, with the number of pages that are being read from its file. */
    void pageRead(PageResult result, int pageCount);

    /** Is called about once a second while the next page is not finished. */
    default void waiting() {}
}
