/** The decode stage, from the probabilities of a line's characters to its words. Not public API. */
@NullMarked
package dev.ductus.engine.decoding;

import org.jspecify.annotations.NullMarked;
