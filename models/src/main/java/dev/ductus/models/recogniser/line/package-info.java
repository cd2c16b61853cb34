/** The {@code line} recogniser, the default, which reads a line with CTC. Not public API. */
@NullMarked
package dev.ductus.models.recogniser.line;

import org.jspecify.annotations.NullMarked;
