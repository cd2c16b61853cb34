/** The {@code phoc} recogniser, which reads and spots words by their character attributes. Not public API. */
@NullMarked
package dev.ductus.models.recogniser.phoc;

import org.jspecify.annotations.NullMarked;
