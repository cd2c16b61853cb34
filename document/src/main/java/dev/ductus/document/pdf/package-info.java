/** PDF pages in, through PDFBox, and searchable PDFs out. Not public API. */
@NullMarked
package dev.ductus.document.pdf;

import org.jspecify.annotations.NullMarked;
