/** The commands {@code index}, {@code search} and {@code serve}. */
@NullMarked
package dev.ductus.cli.search;

import org.jspecify.annotations.NullMarked;
