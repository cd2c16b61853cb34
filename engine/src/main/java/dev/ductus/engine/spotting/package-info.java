/** Finds a word by how it looks, without relying on its reading. Not public API. */
@NullMarked
package dev.ductus.engine.spotting;

import org.jspecify.annotations.NullMarked;
