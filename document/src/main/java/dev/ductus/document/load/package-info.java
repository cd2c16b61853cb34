/** Opens a file as a PDF or an image, whichever its content shows. Not public API. */
@NullMarked
package dev.ductus.document.load;

import org.jspecify.annotations.NullMarked;
