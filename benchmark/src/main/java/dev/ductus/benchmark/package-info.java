/** The benchmark: whole runs of the command line, timed from outside. It is not shipped. */
@NullMarked
package dev.ductus.benchmark;

import org.jspecify.annotations.NullMarked;
