/** The commands that score and inspect models. */
@NullMarked
package dev.ductus.cli.measuring;

import org.jspecify.annotations.NullMarked;
