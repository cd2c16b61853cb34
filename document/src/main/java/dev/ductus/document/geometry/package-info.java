/** Plane geometry on the points of a page. */
@NullMarked
package dev.ductus.document.geometry;

import org.jspecify.annotations.NullMarked;
