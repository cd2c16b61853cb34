/** The way from a page image to its words. Internal to Ductus. */
@NullMarked
package dev.ductus.engine.reading;

import org.jspecify.annotations.NullMarked;
