/** Prepares ground truth for training, with the same code that cuts lines for reading. Internal to Ductus. */
@NullMarked
package dev.ductus.engine.training;

import org.jspecify.annotations.NullMarked;
