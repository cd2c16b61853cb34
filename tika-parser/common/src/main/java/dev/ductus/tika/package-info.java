/** What the parsers for Tika 3 and 4 share. It calls only those parts of Tika that are the same in both. */
@NullMarked
package dev.ductus.tika;

import org.jspecify.annotations.NullMarked;
