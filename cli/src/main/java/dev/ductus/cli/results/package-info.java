/** The commands that work on results: {@code convert}, {@code align} and {@code report}. */
@NullMarked
package dev.ductus.cli.results;

import org.jspecify.annotations.NullMarked;
