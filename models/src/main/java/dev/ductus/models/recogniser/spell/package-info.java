/** The {@code spell} recogniser, an attention decoder that emits a character a step. Not public API. */
@NullMarked
package dev.ductus.models.recogniser.spell;

import org.jspecify.annotations.NullMarked;
