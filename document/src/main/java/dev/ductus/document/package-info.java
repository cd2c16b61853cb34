/**
 * The immutable result of reading: pages, regions, lines and words. Coordinates are pixels of the page as displayed.
 */
@NullMarked
package dev.ductus.document;

import org.jspecify.annotations.NullMarked;
