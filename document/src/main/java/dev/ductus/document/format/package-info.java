/** The formats that results are written in. Only {@link dev.ductus.document.format.Format} is public API. */
@NullMarked
package dev.ductus.document.format;

import org.jspecify.annotations.NullMarked;
