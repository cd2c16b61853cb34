/** Scores readings against ground truth. Not public API. */
@NullMarked
package dev.ductus.engine.evaluation;

import org.jspecify.annotations.NullMarked;
