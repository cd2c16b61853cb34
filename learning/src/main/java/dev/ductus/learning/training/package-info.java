/** Prepares ground truth for training, with the same code that cuts lines for reading. Not public API. */
@NullMarked
package dev.ductus.learning.training;

import org.jspecify.annotations.NullMarked;
