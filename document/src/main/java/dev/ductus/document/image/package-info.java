/** Grey page images and the operations on them. Not public API. */
@NullMarked
package dev.ductus.document.image;

import org.jspecify.annotations.NullMarked;
