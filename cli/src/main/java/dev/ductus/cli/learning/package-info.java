/** The commands that make models and training sets. */
@NullMarked
package dev.ductus.cli.learning;

import org.jspecify.annotations.NullMarked;
