/** From a recogniser's frame probabilities to words, confidences and other readings. Not public API. */
@NullMarked
package dev.ductus.models.decode;

import org.jspecify.annotations.NullMarked;
