/** Ground truth and other text that users supply: PAGE XML, ALTO and plain transcripts. Not public API. */
@NullMarked
package dev.ductus.document.truth;

import org.jspecify.annotations.NullMarked;
