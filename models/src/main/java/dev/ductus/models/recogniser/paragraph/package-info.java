/** The {@code paragraph} recogniser, which finds the lines of a region by attention. Not public API. */
@NullMarked
package dev.ductus.models.recogniser.paragraph;

import org.jspecify.annotations.NullMarked;
