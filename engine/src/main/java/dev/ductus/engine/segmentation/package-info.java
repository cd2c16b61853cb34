/** The segment stage: finds the lines in one view of a page, by a line finder or by attention. Not public API. */
@NullMarked
package dev.ductus.engine.segmentation;

import org.jspecify.annotations.NullMarked;
