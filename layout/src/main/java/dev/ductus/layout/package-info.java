/** The geometry that every part of layout analysis shares. Not public API. */
@NullMarked
package dev.ductus.layout;

import org.jspecify.annotations.NullMarked;
