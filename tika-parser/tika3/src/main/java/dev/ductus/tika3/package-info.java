/** Ductus as an OCR parser for Apache Tika 3. */
@NullMarked
package dev.ductus.tika3;

import org.jspecify.annotations.NullMarked;
