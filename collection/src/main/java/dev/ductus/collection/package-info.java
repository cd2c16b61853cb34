/** The one owner of a folder of results. A page is its scan's identity, a reading and corrections, and every file is made from those. */
@NullMarked
package dev.ductus.collection;

import org.jspecify.annotations.NullMarked;
