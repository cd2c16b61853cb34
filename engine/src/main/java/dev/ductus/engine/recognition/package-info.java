/** The cut and recognise stages, from a line's place on the page to the probabilities of its characters. Not public API. */
@NullMarked
package dev.ductus.engine.recognition;

import org.jspecify.annotations.NullMarked;
