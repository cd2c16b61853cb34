/** Ductus as a text recogniser for Apache Tika 4. */
@NullMarked
package dev.ductus.tika4;

import org.jspecify.annotations.NullMarked;
