/** Decides the reading order: of lines, of columns, and of the parts of a page. Not public API. */
@NullMarked
package dev.ductus.layout.order;

import org.jspecify.annotations.NullMarked;
