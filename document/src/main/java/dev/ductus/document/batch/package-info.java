/** What the command line and Spark share for a batch: the names of results, and the resume stamp. Not public API. */
@NullMarked
package dev.ductus.document.batch;

import org.jspecify.annotations.NullMarked;
