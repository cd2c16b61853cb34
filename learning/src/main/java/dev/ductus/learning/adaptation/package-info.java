/** Adapts the line recogniser to a collection by self-training: its language model corrects its readings, and it learns
 * from the surest of them. */
@NullMarked
package dev.ductus.learning.adaptation;

import org.jspecify.annotations.NullMarked;
