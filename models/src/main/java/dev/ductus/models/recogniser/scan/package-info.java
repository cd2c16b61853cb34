/** The {@code scan} recogniser, which attends to one character a step across a few lines. Not public API. */
@NullMarked
package dev.ductus.models.recogniser.scan;

import org.jspecify.annotations.NullMarked;
