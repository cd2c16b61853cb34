/** Searches a folder of results with no server, through a Lucene index that is derived from it. */
@NullMarked
package dev.ductus.search.embedded;

import org.jspecify.annotations.NullMarked;
