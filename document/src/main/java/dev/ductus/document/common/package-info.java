/** Small types that depend on nothing else in Ductus, so that every package can use them. Not public API. */
@NullMarked
package dev.ductus.document.common;

import org.jspecify.annotations.NullMarked;
