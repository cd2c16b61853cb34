/** Reads the pages of a METS file, and adds a file group to it, for {@code ductus mets}. */
@NullMarked
package dev.ductus.repositories.mets;

import org.jspecify.annotations.NullMarked;
