/** Turns the lines of ground truth into traces, and matches them with detected lines. Not public API. */
@NullMarked
package dev.ductus.layout.truth;

import org.jspecify.annotations.NullMarked;
