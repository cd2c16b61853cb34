/** Scores readings against ground truth. Not public API. */
@NullMarked
package dev.ductus.learning.evaluation;

import org.jspecify.annotations.NullMarked;
