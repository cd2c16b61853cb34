/** The commands that read scans: {@code read} and {@code spot}. */
@NullMarked
package dev.ductus.cli.reading;

import org.jspecify.annotations.NullMarked;
