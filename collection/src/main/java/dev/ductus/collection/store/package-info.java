/** What a folder of results keeps for itself: the reading of each page, and a record of each result. */
@NullMarked
package dev.ductus.collection.store;

import org.jspecify.annotations.NullMarked;
