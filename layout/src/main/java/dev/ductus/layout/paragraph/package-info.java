/** Scales and divides a page for the paragraph model, and maps its attention back to the page. Not public API. */
@NullMarked
package dev.ductus.layout.paragraph;

import org.jspecify.annotations.NullMarked;
