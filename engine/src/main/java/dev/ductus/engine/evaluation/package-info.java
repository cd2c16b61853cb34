/** Scores readings against ground truth. Internal to Ductus. */
@NullMarked
package dev.ductus.engine.evaluation;

import org.jspecify.annotations.NullMarked;
