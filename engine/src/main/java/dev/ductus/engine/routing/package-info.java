/** Decides which pages go to Tesseract, and which lines Ductus adds to another reading of a page. */
@NullMarked
package dev.ductus.engine.routing;

import org.jspecify.annotations.NullMarked;
