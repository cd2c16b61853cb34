/** Tesseract's command line and outputs, and the real program, for {@code ductus-tesseract}. */
@NullMarked
package dev.ductus.cli.tesseract;

import org.jspecify.annotations.NullMarked;
