/** Cuts a line out of its page, and fits boxes to the words in it. Not public API. */
@NullMarked
package dev.ductus.layout.strip;

import org.jspecify.annotations.NullMarked;
