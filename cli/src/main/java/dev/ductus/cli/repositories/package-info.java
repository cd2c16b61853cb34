/** The commands {@code iiif} and {@code mets}. */
@NullMarked
package dev.ductus.cli.repositories;

import org.jspecify.annotations.NullMarked;
