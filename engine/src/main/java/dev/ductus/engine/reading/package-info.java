/**
 * The stages from a page image to its words; {@link dev.ductus.engine.reading.PageReader} lists them. Not public API.
 */
@NullMarked
package dev.ductus.engine.reading;

import org.jspecify.annotations.NullMarked;
